// What cannot be compiled: a module holds none of the user's code, and its automaton is finite.

import { MAX_TRANSITIONS } from "../analysis/automaton/graph.js";
import type { Model } from "../analysis/automaton/model.js";
import { GrammarError, unlessThrown } from "../core/errors.js";
import { allParts } from "../core/grammar/patterns/shape.js";
import type { Lexeme } from "../core/grammar/rules/lexeme.js";
import { ruleError } from "../core/grammar/rules/rule-set.js";
import { isSameData } from "../core/plain-data.js";

/** Throws a GrammarError that names each rule in the way. */
export function assertCompilable({ dialect, declared }: Model): void {
  const { id, context } = dialect;
  const problems = declared.flatMap((lexeme) => {
    const problem = problemOf(lexeme);
    const place = { id, mode: lexeme.modeName };
    return problem === undefined ? [] : ruleError(place, lexeme.rule as string, problem).message;
  });
  if (problems.length > 0) throw new GrammarError([...new Set(problems)].join("\n"));
  if (context !== undefined) {
    throw new GrammarError(
      `Dialect "${id}": a context cannot be compiled. No rule needs it, so remove it.`,
    );
  }
}

function problemOf({ shape, when, within, update, fields }: Lexeme): string | undefined {
  const types = new Set([...allParts([shape])].map(({ type }) => type));
  if (when !== undefined) {
    return "`when` cannot be compiled. Say it in the pattern, or test the token afterwards.";
  }
  if (update !== undefined || types.has("fromContext")) {
    return "a context cannot be compiled. Keep the state in modes, or use `after`.";
  }
  if (within !== undefined || shape.hasPlainPart) {
    return "a plain parser, or `within`, cannot be compiled. Write it with patterns or `regex`.";
  }
  if (types.has("nested")) {
    return "`nested` cannot be compiled. Push a mode at each opening, and pop it at each closing.";
  }
  if (types.has("closedBy")) {
    return "`closedBy` cannot be compiled. Write a rule for each closer that you need.";
  }
  return isJson(fields ?? {})
    ? undefined
    : "its `fields` cannot be compiled. Keep to what JSON can hold.";
}

const isJson = (value: object): boolean =>
  unlessThrown(() => isSameData(JSON.parse(JSON.stringify(value)), value)) === true;

export const tooLarge = (id: string): GrammarError =>
  new GrammarError(
    `Dialect "${id}": its automaton is too large to compile. The limit is ${MAX_TRANSITIONS.toLocaleString("en")} transitions, or fewer if they are intricate. Look up long lists of words after lexing, and avoid large counts, as in {1,500}.`,
  );
