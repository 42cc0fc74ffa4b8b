// A built-in grammar and its twin, ready for `differential`.

import type { DialectOptions } from "../../dialects/descriptor.js";
import { dialect } from "../../dialects/registry.js";
import { reference } from "../../reference.js";
import type { FuzzLexer } from "./outcome.js";

/** A built-in grammar and its twin, as lexers that take each case's options and keep trivia. */
export function twins(id: string): [grammar: FuzzLexer, twin: FuzzLexer] {
  const grammar = (input: string, options?: DialectOptions) =>
    dialect(id, options).tokenize(input, { trivia: true });
  return [
    Object.assign(grammar, { grammar: dialect(id) }),
    (input, options) => reference(id, options).tokenize(input, { trivia: true }),
  ];
}
