// The twin of ini-grammar.ts. It takes no logic from twinlex: a shared bug would hide from the fuzzer.
import type { Token } from "twinlex";

type Meaning = Pick<Token, "kind" | "value" | "error">;

const isDigit = (character: string): boolean => character >= "0" && character <= "9";
const isLetter = (character: string): boolean => /\p{L}/u.test(character);

export function iniTwin(source: string): Token[] {
  const tokens: Token[] = [];
  let offset = source.startsWith("\ufeff") ? 1 : 0;
  let line = 1;
  let column = 1;

  const peek = (): string => [...source.slice(offset, offset + 2)][0] ?? "";

  function advance(): string {
    const character = peek();
    offset += character.length;
    [line, column] = character === "\n" ? [line + 1, 1] : [line, column + 1];
    return character;
  }

  function takeWhile(accepts: (character: string) => boolean): string {
    let text = "";
    while (offset < source.length && accepts(peek())) text += advance();
    return text;
  }

  function section(): Meaning {
    const value = takeWhile((character) => character !== "]" && character !== "\n");
    if (peek() !== "]") return { kind: "Invalid", error: "open-section" };
    advance();
    return { kind: "Section", value };
  }

  function lexeme(): Meaning | undefined {
    const first = advance();
    if (first === "") return { kind: "EOF" };
    if (" \t\r".includes(first)) return undefined;
    if (first === ";") return void takeWhile((character) => character !== "\n");
    if (first === "\n") return { kind: "Newline" };
    if (first === "=") return { kind: "Equals" };
    if (first === "[") return section();
    if (isDigit(first) || (first === "-" && isDigit(peek()))) {
      return { kind: "Number", value: Number(first + takeWhile(isDigit)) };
    }
    if (!isLetter(first)) return { kind: "Invalid", error: "invalid-character" };
    takeWhile((character) => isLetter(character) || isDigit(character));
    return { kind: "Name" };
  }

  while (tokens.at(-1)?.kind !== "EOF") {
    const place = { start: offset, line, column };
    const meaning = lexeme();
    if (meaning)
      tokens.push({ ...meaning, ...place, end: offset, text: source.slice(place.start, offset) });
  }
  return tokens;
}
