// Makes random sources by walking a dialect's modes, with a caller's choices at each fork.
import type { Dialect } from "../../core/dialect.js";
import { MAIN } from "../../core/grammar/rules/rule-set.js";
import { type Choose, pick, textOf } from "../automaton/random-text.js";

/** A few tokens in a row, each from a rule of the mode that the ones before it lead to. */
export function sourceOf(modes: Dialect["modes"], choose: Choose): string {
  const stack = [MAIN];
  let source = "";
  for (let count = 1 + choose(Object.keys(modes).length > 1 ? 12 : 5); count > 0; count--) {
    const rule = pick(Object.values(modes[stack.at(-1) as string] ?? {}), choose);
    const lexeme = rule && pick(rule.lexemes, choose);
    if (lexeme === undefined) break;
    source += textOf(lexeme.shape, choose, "wild") + (pick(["", "", " ", "\n"], choose) as string);
    if (lexeme.pop && stack.length > 1) stack.pop();
    if (lexeme.next !== undefined) stack.splice(-1, 1, lexeme.next);
    if (lexeme.push !== undefined) stack.push(lexeme.push);
  }
  return source;
}
