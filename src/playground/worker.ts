// Comparing whole token lists takes a while on a long text, so it runs off the page's thread.
import type { State } from "./state.js";
import { judge } from "./verdicts.js";

addEventListener("message", ({ data }: MessageEvent<State>) => postMessage(judge(data)));
