import type { Wording } from "../diagnostics/explain.js";
import { anyChar, literal } from "../grammar/characters.js";
import { endOfInput } from "../grammar/combinators.js";
import { type Lexeme, lexeme } from "../grammar/lexeme.js";
import { shapeOf } from "../grammar/pattern.js";
import type { Rule } from "../grammar/rules.js";
import { Automaton } from "./automaton.js";
import { Sprinter } from "./sprinter.js";

/** A dialect's rules, laid out for scanning. */
export interface Grammar {
  readonly id: string;
  /** The rules' lexemes in order, then the two that every dialect has. */
  readonly lexemes: readonly Lexeme[];
  /** For each lexeme of a declared rule, that rule's name. */
  readonly ruleNames: readonly string[];
  readonly automaton: Automaton;
  readonly sprinter: Sprinter;
  readonly end: Lexeme | undefined;
  /** Whether it is known how far each rule looks, so that a part of a text can be scanned alone. */
  readonly incremental: boolean;
  readonly wording: Wording;
}

const stray = lexeme({ kind: "Invalid", error: "invalid-character", pattern: anyChar });

export const byteOrderMark = lexeme({
  kind: "ByteOrderMark",
  skipped: true,
  pattern: literal("\ufeff"),
});

export function layOut(
  id: string,
  rules: Readonly<Record<string, Rule>>,
  endKind: string | null,
  wording: Wording,
): Grammar {
  const choices = [...Object.values(rules).flatMap((rule) => rule.lexemes), stray];
  const shapes = choices.map(({ pattern }) => shapeOf(pattern));
  const automaton = new Automaton(shapes);
  return {
    id,
    lexemes: [...choices, byteOrderMark],
    ruleNames: Object.entries(rules).flatMap(([name, rule]) => rule.lexemes.map(() => name)),
    automaton,
    sprinter: new Sprinter(automaton, choices),
    end: endKind === null ? undefined : lexeme({ kind: endKind, pattern: endOfInput }),
    incremental: !shapes.some((shape) => shape.hasOpaquePart),
    wording,
  };
}
