import { dialect } from "../dialects/registry.js";
import { reference } from "../reference.js";
import type { FuzzLexer } from "./lexer.js";

/** A built-in grammar and its twin, as lexers that take each case's options and keep trivia. */
export function twins(id: string): [grammar: FuzzLexer, twin: FuzzLexer] {
  return [
    (input, options) => dialect(id, options).tokenize(input, { trivia: true }),
    (input, options) => reference(id, options).tokenize(input, { trivia: true }),
  ];
}
