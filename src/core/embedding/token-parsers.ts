import { quote } from "../diagnostics/printable.js";
import { type Grammar, layOut } from "../engine/grammar.js";
import { Scanner, WHOLE } from "../engine/scanner.js";
import { type Lexeme, makeToken } from "../grammar/lexeme.js";
import type { Rule } from "../grammar/rules.js";
import { P, type Parser, success } from "../parsimmon.js";
import type { Token } from "../token.js";
import { type HostInput, hostInput, type Reading } from "./host-input.js";

/** Skips trivia and reads one token, just as `tokenize` would from this offset. */
export function readFrom(grammar: Grammar, input: string, host: HostInput, from: number): Reading {
  const latest = host.latest?.grammar === grammar ? host.latest : undefined;
  if (latest?.from === from && !latest.isTaken) return latest;

  const scanner = latest?.scanner ?? new Scanner(grammar, input, WHOLE);
  let lexeme = grammar.end;
  let start = from;
  let text = "";
  for (; start < input.length; start = scanner.end) {
    const found = grammar.lexemes[scanner.read(start)] as Lexeme;
    if (found.skipped) continue;
    lexeme = found;
    text = found.spelling ?? input.slice(start, scanner.end);
    break;
  }
  const { line, column } = host.lines.locate(start);
  const token = lexeme && makeToken(lexeme, text, start, start + text.length, line, column);
  host.latest = { grammar, scanner, from, start, token, isTaken: false };
  return host.latest;
}

export const END_OF_INPUT = "the end of input";

/** A token, or a wish for one, in the words of a diagnostic: `IDENT "x"`. */
export function inTokenWords(grammar: Grammar, kind: string, text: string | undefined): string {
  if (kind === grammar.end?.kind) return END_OF_INPUT;
  return text === undefined ? kind : `${kind} ${quote(text)}`;
}

function nextTokenIf(
  grammar: Grammar,
  expected: string[],
  accepts: (token: Token) => boolean,
): Parser<Token> {
  return P<Token>((input, offset) => {
    const host = hostInput(input);
    const reading = readFrom(grammar, input, host, offset);
    const { token, start } = reading;
    if (token !== undefined && accepts(token)) {
      reading.isTaken = true;
      return success(token.end, token);
    }
    if (start >= (host.refused?.start ?? 0)) host.refused = reading;
    return P.makeFailure(start, expected);
  });
}

export function tokenParser(grammar: Grammar): Parser<Token> {
  return nextTokenIf(grammar, ["a token"], (token) => token.text !== "");
}

export function kindParser(
  grammar: Grammar,
  kinds: readonly string[],
  texts: readonly string[] | undefined,
): Parser<Token> {
  const expected = kinds.flatMap((kind) => {
    const spelling = spellingOfKind(grammar, kind);
    return (texts ?? [spelling]).map((text) => inTokenWords(grammar, kind, text));
  });
  return nextTokenIf(
    grammar,
    expected,
    ({ kind, text }) => kinds.includes(kind) && (texts?.includes(text) ?? true),
  );
}

/** The one text that tokens of a kind can have, if there is just one. */
function spellingOfKind(grammar: Grammar, kind: string): string | undefined {
  const lexemes = significantLexemes(grammar);
  const [first, ...others] = lexemes.filter((each) => each.kind === kind);
  if (first === undefined) {
    const kinds = [...new Set(lexemes.map((each) => each.kind))].join(", ");
    throw new RangeError(`Dialect "${grammar.id}" has no kind "${kind}". Its kinds are: ${kinds}.`);
  }
  return others.length === 0 ? first.spelling : undefined;
}

function skipRulesAlone({ id, wording }: Grammar, rules: Readonly<Record<string, Rule>>): Grammar {
  const skipping = Object.entries(rules).filter(([, { lexemes }]) =>
    lexemes.some(({ skipped }) => skipped),
  );
  return layOut(id, Object.fromEntries(skipping), null, wording);
}

export function triviaParser(
  grammar: Grammar,
  rules: Readonly<Record<string, Rule>>,
): Parser<string> {
  let probe: Grammar | undefined;
  return P<string>((input, offset) => {
    probe ??= skipRulesAlone(grammar, rules);
    // Asking the skip rules first saves reading the host's text as one long token, again and again.
    const [quick, exact] = [new Scanner(probe, input, WHOLE), new Scanner(grammar, input, WHOLE)];
    let end = offset;
    while (
      end < input.length &&
      probe.lexemes[quick.read(end)]?.skipped &&
      grammar.lexemes[exact.read(end)]?.skipped
    ) {
      end = exact.end;
    }
    return P.makeSuccess(end, input.slice(offset, end));
  });
}

export function significantLexemes({ lexemes, end }: Grammar): Lexeme[] {
  return [...lexemes.filter(({ skipped }) => !skipped), ...(end ? [end] : [])];
}
