// Reports the modes that a source leaves open, each where it was opened. A stream drops its text as
// it goes, so an opening is located, and its surroundings kept, while its piece is still at hand.
import { type Diagnostic, withFrame } from "../diagnostics/diagnostic.js";
import { explainInvalid } from "../diagnostics/explain.js";
import type { Entry } from "../engine/entry.js";
import type { Lexicon } from "../engine/lexicon.js";
import type { ModeStack, Opening } from "../lexer-state.js";
import { LineIndex } from "../positions.js";
import type { Token } from "../token.js";
import { excerptOf, type Passage } from "./passage.js";

function* openingsOf(modes: ModeStack): Generator<Opening> {
  for (let { opening } = modes; opening; opening = opening.below.opening) yield opening;
}

export class OpenModes {
  private readonly located = new WeakMap<Opening, () => Diagnostic>();

  constructor(private readonly lexicon: Lexicon) {}

  /** Takes note of the openings that lie in this passage. */
  locate(modes: ModeStack, passage: Passage): this {
    const { lexemes, wording, conventions } = this.lexicon;
    const { text, origin } = passage;
    const lines = new LineIndex(text, origin, conventions);
    const excerpt = excerptOf(passage, conventions);
    for (const opening of openingsOf(modes)) {
      if (this.located.has(opening)) break;
      const { lexeme, start, end } = opening;
      const token: Token = {
        kind: (lexemes[lexeme] as Entry).kind,
        text: text.slice(start, end),
        start: origin.offset + start,
        end: origin.offset + end,
        ...lines.locate(start),
        error: "unclosed-mode",
      };
      this.located.set(opening, () => withFrame(explainInvalid(wording, token), excerpt));
    }
    return this;
  }

  /** In source order. */
  diagnostics(modes: ModeStack): Diagnostic[] {
    return [...openingsOf(modes)].reverse().flatMap((each) => this.located.get(each)?.() ?? []);
  }
}
