// Notes which fields a run has compared, and which it passed over since one lexer left them out.
import { type Outcome, tokensOf } from "../lexers/outcome.js";

/** A field that one lexer gave on a token, and the other did not. */
export interface LeftOutField {
  /** Its name. */
  field: string;
  /** The lexer that did not give it. */
  by: "left" | "right";
  /** Whether it was compared on no token at all. */
  always: boolean;
}

type TokenFields = Readonly<Record<string, unknown>>;

export class FieldTally {
  readonly compared = new Set<string>();
  private readonly lacking = { right: new Set<string>(), left: new Set<string>() };

  get leftOut(): LeftOutField[] {
    return (["right", "left"] as const).flatMap((by) =>
      [...this.lacking[by]].map((field) => ({ field, by, always: !this.compared.has(field) })),
    );
  }

  hasLeftOut(field: string): boolean {
    return this.lacking.left.has(field) || this.lacking.right.has(field);
  }

  /** A field counts as left out only in the first `inStep` tokens: later, a number may be paired with a name. */
  add(left: Outcome, right: Outcome, inStep: number): void {
    const rights: readonly TokenFields[] = tokensOf(right);
    tokensOf(left).forEach((ours: TokenFields, index) => {
      const theirs = rights[index] ?? {};
      const note = (giver: TokenFields, other: TokenFields, lacking: Set<string>): void => {
        for (const field in giver) {
          if (giver[field] === undefined) continue;
          if (other[field] !== undefined) this.compared.add(field);
          else if (index < inStep) lacking.add(field);
        }
      };
      note(ours, theirs, this.lacking.right);
      note(theirs, ours, this.lacking.left);
    });
  }
}
