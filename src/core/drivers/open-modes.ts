// Reports the modes that a source leaves open, each where it was opened. A stream drops its text as
// it goes, so an opening is located, and its surroundings kept, while its piece is still at hand.
import { type Diagnostic, withFrame } from "../diagnostics/diagnostic.js";
import { explainInvalid, type Wording } from "../diagnostics/explain.js";
import type { Excerpt } from "../diagnostics/frame.js";
import { quote } from "../diagnostics/printable.js";
import type { ModeStack, Opening } from "../engine/modes.js";
import { LineIndex, type Origin } from "../positions.js";
import type { Token } from "../token.js";

const CODE = "unclosed-mode";

function* openingsOf(modes: ModeStack): Generator<Opening> {
  for (let { opening } = modes; opening; opening = opening.below.opening) yield opening;
}

export class OpenModes {
  private readonly located = new WeakMap<Opening, { token: Token; excerpt: Excerpt }>();

  /** Takes note of the openings that lie in this piece of text. */
  locate(modes: ModeStack, text: string, origin: Origin, excerpt: Excerpt): void {
    const lines = new LineIndex(text, origin, excerpt.conventions);
    for (const opening of openingsOf(modes)) {
      if (this.located.has(opening)) return;
      const { lexeme, start, end } = opening;
      const span = {
        start: origin.offset + start,
        end: origin.offset + end,
        ...lines.locate(start),
      };
      const token = { kind: lexeme.kind, text: text.slice(start, end), ...span, error: CODE };
      this.located.set(opening, { token, excerpt });
    }
  }

  /** In source order. */
  diagnostics(modes: ModeStack, { errors }: Wording): Diagnostic[] {
    return [...openingsOf(modes)].reverse().map((opening) => {
      const { token, excerpt } = this.located.get(opening) as { token: Token; excerpt: Excerpt };
      const message = `this ${quote(token.text)} opens the mode "${opening.lexeme.push}", which is never closed`;
      return withFrame(
        explainInvalid({ errors: { [CODE]: () => ({ message }), ...errors } }, token),
        excerpt,
      );
    });
  }
}
