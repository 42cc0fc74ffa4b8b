// Lets Ctrl-C, or the time-out of a CI job, end a fuzzing run with a report of what it has found.
import { constants } from "node:os";
import type { IsolatedLexer } from "../../fuzz/lexers/outcome.js";

/** Aborts with the name of the signal as its reason. However the command ends, the lexer goes with it. */
export function interruption(lexer: IsolatedLexer | undefined): AbortSignal {
  const controller = new AbortController();
  process.once("exit", () => lexer?.close());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const) {
    process.once(signal, () => {
      controller.abort(signal);
      lexer?.close();
      if (signal === "SIGHUP" || signal === "SIGQUIT") dieOf(signal);
    });
  }
  return controller.signal;
}

/** Windows cannot raise a signal again, so there the status is the one that a shell would report. */
export function dieOf(signal: NodeJS.Signals): void {
  if (process.platform === "win32") process.exit(128 + (constants.signals[signal] ?? 0));
  process.kill(process.pid, signal);
}
