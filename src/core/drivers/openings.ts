// Reports the modes and the layout's brackets that a source leaves open, each where it was opened. A
// stream drops its text as it goes, so an opening is located, and its surroundings kept, while its
// piece is still at hand.
import { type Diagnostic, withFrame } from "../diagnostics/diagnostic.js";
import { explainInvalid } from "../diagnostics/explain.js";
import type { Entry } from "../engine/entry.js";
import type { Lexicon } from "../engine/lexicon.js";
import type { Layout } from "../grammar/rules/layout.js";
import type { LexState, ModeStack, Opening } from "../lexer-state.js";
import { LineIndex } from "../positions.js";
import type { Token } from "../token.js";
import { excerptOf, type Passage } from "./passage.js";

function* openingsOf(modes: ModeStack): Generator<Opening> {
  for (let { opening } = modes; opening; opening = opening.below.opening) yield opening;
}

export class Openings {
  private readonly modes = new WeakMap<Opening, () => Diagnostic>();
  private readonly brackets: (() => Diagnostic)[] = [];

  constructor(private readonly lexicon: Lexicon) {}

  /** Takes note of what a passage leaves open, given its tokens and the state after them. */
  locate(state: LexState, passage: Passage, tokens: Iterable<Token>): this {
    if (state.modes.opening !== undefined) this.locateModes(state.modes, passage);
    if (state.layout?.brackets) this.locateBrackets(tokens, passage);
    else this.brackets.length = 0;
    return this;
  }

  /** In source order. */
  diagnostics(state: LexState): Diagnostic[] {
    const modes = [...openingsOf(state.modes)]
      .reverse()
      .flatMap((each) => this.modes.get(each) ?? []);
    const brackets = this.brackets.slice(0, state.layout?.brackets);
    return [...modes, ...brackets].map((make) => make()).sort((a, b) => a.start - b.start);
  }

  private locateModes(modes: ModeStack, passage: Passage): void {
    const { lexemes, conventions } = this.lexicon;
    const { text, origin } = passage;
    const lines = new LineIndex(text, origin, conventions);
    for (const opening of openingsOf(modes)) {
      if (this.modes.has(opening)) break;
      const { lexeme, start, end } = opening;
      const token: Token = {
        kind: (lexemes[lexeme] as Entry).kind,
        text: text.slice(start, end),
        start: origin.offset + start,
        end: origin.offset + end,
        ...lines.locate(start),
      };
      this.modes.set(opening, this.report(token, "unclosed-mode", passage));
    }
  }

  /** The layout only counts its brackets, so the tokens must say which are open. */
  private locateBrackets(tokens: Iterable<Token>, passage: Passage): void {
    const { open, close } = this.lexicon.layout as Layout;
    for (const token of tokens) {
      if (close.includes(token.kind)) this.brackets.pop();
      else if (open.includes(token.kind)) {
        this.brackets.push(this.report(token, "unclosed-bracket", passage));
      }
    }
  }

  private report(token: Token, error: string, passage: Passage): () => Diagnostic {
    const { wording, conventions } = this.lexicon;
    const opener = { ...token, error };
    return () => withFrame(explainInvalid(wording, opener), excerptOf(passage, conventions));
  }
}
