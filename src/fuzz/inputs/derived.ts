// Inputs that come from a dialect's own rules.
import fc, { type Arbitrary } from "fast-check";
import { modesOf } from "../../analysis/automaton/model.js";
import { derivedInputs } from "../../analysis/inputs/derived.js";
import { sourceOf } from "../../analysis/inputs/walk.js";
import type { Dialect } from "../../core/dialect.js";
import type { AlignmentOptions } from "../comparison/alignment.js";

const CHOICES = 120;

/** Random walks through a dialect's rules and modes: a few tokens in a row, some a little wrong. */
export function textFromGrammar(dialect: Dialect): Arbitrary<string> {
  const modes = modesOf(dialect);
  // Shrinking makes the choices fewer and smaller, and so the text simpler.
  return fc.array(fc.nat(), { maxLength: CHOICES, size: "max" }).map((choices) => {
    let used = 0;
    return sourceOf(modes, (below) => (choices[used++] ?? 0) % Math.max(1, below));
  });
}

/** Whether a lexer is a dialect whose rules can be read, of whichever copy of twinlex. */
export const isGrammar = (lexer: unknown): lexer is Dialect =>
  ["rules", "modes", "scan"].every((member) => member in Object(lexer));

/** The dialects behind two lexers: each is one, or is a function that names one as its `grammar`. */
export function grammarsOf(lexers: readonly unknown[]): Dialect[] {
  const behind = lexers.map((lexer) =>
    typeof lexer === "function" && "grammar" in lexer ? lexer.grammar : lexer,
  );
  return [...new Set(behind.filter(isGrammar))];
}

/** The derived inputs of each dialect in turn, made to suit a lexer's way with errors. */
export function* derivedFrom(
  grammars: readonly Dialect[],
  { untilFirstError, invalidInput = "compare" }: AlignmentOptions,
): Generator<string> {
  const variants = {
    compare: [{ untilFirstError }],
    reject: [{ valid: true }, { untilFirstError: true }],
    skip: [{ valid: true }],
  }[invalidInput];
  const lists = new Set(
    grammars.flatMap((grammar) => variants.map((options) => derivedInputs(grammar, options))),
  );
  while (lists.size > 0) {
    for (const list of lists) {
      const next = list.next();
      if (next.done) lists.delete(list);
      else yield next.value;
    }
  }
}
