// A difference together with all that triage needs to know of it: the input, and both answers.
import { tableOf } from "../../analysis/automaton/model.js";
import type { Dialect } from "../../core/dialect.js";
import type { TokenTable } from "../../core/drivers/table.js";
import { type Case, withInput } from "../inputs/case.js";
import { type FuzzToken, type Outcome, tokensOf } from "../lexers/outcome.js";
import { type AlignmentOptions, type Outcomes, withoutKinds } from "./alignment.js";
import type { Mismatch } from "./differences.js";

/** One difference on one input. */
export interface Failure extends Case, Mismatch {
  left: Outcome;
  right: Outcome;
  /** The two answers before they were aligned. */
  answers: Outcomes;
  /** The lexer at fault, as far as one can tell: the right one, unless the left broke down. */
  side: 0 | 1;
  /** The input's tokens by the lexer that is not at fault, with offsets in UTF-16 units. */
  tokens: readonly FuzzToken[];
  /** The name of the rule that made one of those tokens; or its kind, where no rule is known. */
  ruleOf(token: FuzzToken | undefined): string;
}

export const isBreakdown = ({ type }: Failure): boolean =>
  ["hang", "crash", "garbage"].includes(type);

/** What all the failures on one input have in common. */
export function evidenceOf(
  next: Case,
  answers: Outcomes,
  [left, right]: Outcomes,
  { grammar, ignoreKinds }: AlignmentOptions,
): Omit<Failure, keyof Mismatch> {
  const side = "tokens" in left ? 1 : 0;
  const tokens = withoutKinds(tokensOf(answers[side ? 0 : 1]), ignoreKinds);
  // Options change a dialect's rules, so a token is then named by its kind, and not by a rule.
  const ruleOf = ruleFinder(next.input, next.options ? undefined : grammar);
  return { ...withInput(next, next.input), left, right, answers, side, tokens, ruleOf };
}

function ruleFinder(input: string, grammar: Dialect | undefined): Failure["ruleOf"] {
  let table: TokenTable | undefined;
  return ({ kind = "token", start, end, error } = {}) => {
    const hasText = grammar !== undefined && start !== undefined && start !== end;
    if (hasText) table ??= tableOf(grammar, input);
    const index =
      hasText && table?.tokenAt(start)?.kind === kind ? table.indexFrom(start) : undefined;
    return (index === undefined ? undefined : table?.rule(index)) ?? error ?? kind;
  };
}
