// Expressions from a table of operators. Operators wait on a stack of their own until one comes that
// binds less tightly, so a chain of any length takes no recursion.

import type { History } from "../combinators/history.js";
import type { Run, Step } from "../combinators/run.js";
import { stepOf } from "../combinators/seam.js";
import { tryOut } from "../combinators/steps.js";
import { GrammarError } from "../errors.js";
import { asParser, type Part } from "../grammar/patterns/combinators.js";
import { fromStep } from "../grammar/patterns/pattern.js";
import { NO_MATCH, type Parser } from "../parsimmon.js";

type Fixity = "prefix" | "postfix" | "infixLeft" | "infixRight" | "infixNone";

/** An entry of the table for `precedence`, for expressions of type `T`. */
export interface Operator<T> {
  /** Where it stands among its operands. */
  readonly fixity: Fixity;
  /** Reads the operator itself. */
  readonly sign: Parser<unknown>;
  /** Makes the value of the operation. */
  readonly build: (...parts: never[]) => T;
}

type SignOf<Value> = Parser<Value> | (Value & string);

type Infix = <T, Sign>(
  sign: SignOf<Sign>,
  build: (left: T, sign: Sign, right: T) => NoInfer<T>,
) => Operator<T>;

// Curried, since webpack's minifier inlines one-line wrappers wrongly. See [Note: webpack and wrappers].
const operator =
  (fixity: Fixity) =>
  <T>(sign: Part, build: Operator<T>["build"]): Operator<T> => {
    if (typeof build === "function") return { fixity, sign: asParser(sign), build };
    throw new GrammarError(`${fixity} takes a parser, then a function that builds the expression.`);
  };

/** An operator before its operand: `-a`. */
export const prefix: <T, Sign>(
  sign: SignOf<Sign>,
  build: (sign: Sign, operand: T) => NoInfer<T>,
) => Operator<T> = /* @__PURE__ */ operator("prefix");

/** An operator after its operand: `a!`, or the `(…)` of a call. */
export const postfix: <T, Sign>(
  sign: SignOf<Sign>,
  build: (operand: T, sign: Sign) => NoInfer<T>,
) => Operator<T> = /* @__PURE__ */ operator("postfix");

/** An operator for which `a - b - c` is `(a - b) - c`. */
export const infixLeft: Infix = /* @__PURE__ */ operator("infixLeft");

/** An operator for which `a = b = c` is `a = (b = c)`. */
export const infixRight: Infix = /* @__PURE__ */ operator("infixRight");

/** An operator that does not chain: `a == b == c` is refused at the second sign. */
export const infixNone: Infix = /* @__PURE__ */ operator("infixNone");

/** An operator in its table. A lower level binds more tightly. */
interface Ranked {
  readonly fixity: Fixity;
  readonly level: number;
  readonly step: Step;
  readonly build: (...parts: unknown[]) => unknown;
}

/** An operator that waits for its right operand to be complete. */
interface Waiting {
  readonly operator: Ranked;
  readonly sign: unknown;
  readonly left: unknown;
  readonly below: Waiting | undefined;
}

/** A prefix operator that has been read, with what it takes to back out of it. */
interface Prefixed {
  readonly index: number;
  readonly sign: unknown;
  readonly at: number;
  readonly history: History;
}

/** Expressions of operands and operators. The table has the tightest first; a list shares a level. */
export function precedence<T>(
  operand: Parser<T>,
  table: readonly (Operator<T> | readonly Operator<T>[])[],
): Parser<T> {
  const ranked = rank(table);
  const having = (...fixities: Fixity[]) => ranked.filter((each) => fixities.includes(each.fixity));
  const prefixes = having("prefix");
  // Infix comes first: a `%` that is both is infix in `a % b`, and postfix only if no operand follows.
  const followers = [...having("infixLeft", "infixRight", "infixNone"), ...having("postfix")];
  const mayRefuse = having("infixNone").length > 0;
  const readOperand = operandReader(stepOf(asParser(operand)), prefixes);

  return fromStep((run, from) => {
    const prefixed: Prefixed[] = [];
    let at = readOperand(run, from, prefixed);
    if (at === NO_MATCH) return at;
    let { value } = run;
    let waiting = withPrefixes(undefined, prefixed, prefixes);

    // What the operators expect is gathered apart, so that a message can say "an operator".
    let { failedAt, expected } = run;
    run.failedAt = NO_MATCH;
    for (let index = 0; index < followers.length; index++) {
      const operator = followers[index] as Ranked;
      if (mayRefuse && wouldChain(waiting, operator)) {
        hintAtChain(run, at, operator);
        continue;
      }
      const { history } = run.parse;
      let end = operator.step(run, at);
      const sign = run.value;
      const isInfix = operator.fixity !== "postfix";
      if (end !== NO_MATCH && isInfix) end = readOperand(run, end, prefixed);
      // An operator that takes no text would apply for ever.
      if (end <= at) {
        run.parse.history = history;
        continue;
      }
      const right = run.value;
      const loosest = operator.level - (operator.fixity === "infixRight" ? 1 : 0);
      for (; waiting !== undefined && waiting.operator.level <= loosest; waiting = waiting.below) {
        value = apply(waiting, value);
      }
      if (isInfix) {
        waiting = withPrefixes({ operator, sign, left: value, below: waiting }, prefixed, prefixes);
        value = right;
      } else value = operator.build(value, sign);
      at = end;
      index = -1;
      run.merge(failedAt, expected);
      ({ failedAt, expected } = run);
      run.failedAt = NO_MATCH;
    }
    const { furthest } = run.parse;
    const next = furthest.refused?.from === at ? furthest.refusedAt : at;
    if (run.failedAt === next) furthest.addOperators(next, run.expected);
    run.merge(failedAt, expected);
    for (; waiting !== undefined; waiting = waiting.below) value = apply(waiting, value);
    run.value = value;
    return at;
  });
}

/** Whether an infix operator would follow another of its level, where one of them does not chain. */
function wouldChain(stack: Waiting | undefined, { level, fixity }: Ranked): boolean {
  let waiting = stack;
  while (waiting !== undefined && waiting.operator.level < level) waiting = waiting.below;
  if (waiting?.operator.level !== level) return false;
  const both = [waiting.operator.fixity, fixity];
  return both.includes("infixNone") && both.every((each) => each.startsWith("infix"));
}

function hintAtChain(run: Run, at: number, { step }: Ranked): void {
  if (tryOut(step, run, at) === NO_MATCH) return;
  const hint = (): string => "this operator does not chain: put one side in brackets";
  run.parse.furthest.addHint(run.parse.nextStart(at), hint);
}

function rank(table: readonly (Operator<unknown> | readonly Operator<unknown>[])[]): Ranked[] {
  if (!Array.isArray(table) || !table.flat().every((each) => each?.fixity)) {
    throw new GrammarError(
      "precedence takes an operand, then a list of prefix, postfix, infixLeft, infixRight and infixNone.",
    );
  }
  return table.flatMap((operators, level) =>
    [operators]
      .flat()
      .map(({ fixity, sign, build }) => ({ fixity, level, step: stepOf(sign), build })),
  );
}

/** Reads prefix operators onto a list, then an operand. If none follows `-`, it tries one from the `-`. */
function operandReader(operand: Step, prefixes: readonly Ranked[]) {
  return (run: Run, from: number, prefixed: Prefixed[]): number => {
    let at = from;
    let { history } = run.parse;
    for (let index = 0; ; index++) {
      run.parse.history = history;
      if (index < prefixes.length) {
        const end = (prefixes[index] as Ranked).step(run, at);
        if (end <= at) continue;
        prefixed.push({ index, sign: run.value, at, history });
        at = end;
        history = run.parse.history;
        index = -1;
      } else {
        const end = operand(run, at);
        if (end !== NO_MATCH || prefixed.length === 0) return end;
        ({ index, at, history } = prefixed.pop() as Prefixed);
      }
    }
  };
}

/** Moves the prefix operators from their list to the stack. */
function withPrefixes(
  stack: Waiting | undefined,
  prefixed: Prefixed[],
  prefixes: readonly Ranked[],
): Waiting | undefined {
  if (prefixed.length === 0) return stack;
  let below = stack;
  for (const { index, sign } of prefixed.splice(0)) {
    below = { operator: prefixes[index] as Ranked, sign, left: undefined, below };
  }
  return below;
}

const apply = ({ operator, left, sign }: Waiting, right: unknown): unknown =>
  operator.fixity === "prefix" ? operator.build(sign, right) : operator.build(left, sign, right);
