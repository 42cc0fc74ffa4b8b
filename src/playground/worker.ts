// Comparing whole token lists takes a while on a long text, so it runs off the page's thread.
import type { State } from "./state.js";
import { judge } from "./verdicts.js";

addEventListener("message", async ({ data }: MessageEvent<State>) => {
  postMessage(await judge(data).catch(String));
});
