// Comparing whole token lists takes a while on a long text, so it runs off the page's thread.
import type { PlaygroundState } from "./state.js";
import { judge } from "./verdicts.js";

addEventListener("message", async ({ data }: MessageEvent<PlaygroundState>) => {
  postMessage(await judge(data).catch(String));
});
