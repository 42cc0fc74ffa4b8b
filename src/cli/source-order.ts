// Puts a source's diagnostics in source order. The error for a mode or a bracket that is never closed
// is known only at the end of the source, but belongs where it was opened, so the others wait for it.
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import type { Dialect } from "../core/dialect.js";

/** Bounds the memory. An opening with more diagnostics than this behind it is listed late. */
const MAX_WAITING = 10_000;

export class SourceOrder {
  private readonly waiting: Diagnostic[] = [];
  private readonly maxWaiting: number;

  /** Nothing waits if the input is live, or if the dialect opens nothing. */
  constructor({ rules, modes = {}, layout }: Dialect, live: boolean) {
    const opensModes = [rules, ...Object.values(modes)]
      .flatMap((mode) => Object.values(mode))
      .some(({ lexemes }) => lexemes.some(({ push }) => push !== undefined));
    this.maxWaiting = (opensModes || layout?.open.length) && !live ? MAX_WAITING : 0;
  }

  /** Takes the next diagnostics, and gives those that wait no longer. */
  push(diagnostics: Diagnostic[]): Diagnostic[] {
    if (this.maxWaiting === 0) return diagnostics;
    // Copied, since a frame that is cut from a chunk of the source keeps all of that chunk alive.
    for (const diagnostic of structuredClone(diagnostics)) this.waiting.push(diagnostic);
    return this.waiting.splice(0, this.waiting.length - this.maxWaiting);
  }

  /** Takes the last diagnostics, which may belong anywhere, and gives all that are left. */
  end(last: Diagnostic[]): Diagnostic[] {
    return [...this.waiting.splice(0), ...last].sort((a, b) => a.start - b.start);
  }
}
