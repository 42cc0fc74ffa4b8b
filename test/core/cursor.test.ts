import { dialectIds } from "twinlex";
import { chronos } from "twinlex/chronos";
import { route } from "twinlex/route";
import { expect, test } from "vitest";
import { brief, forInputsOf } from "../support.js";

test.each(dialectIds)("the %s cursor gives the tokens of tokenize, peeked at or not", (id) => {
  forInputsOf(id, 300, (d, input) => {
    const tokens = d.tokenize(input);
    expect([...d.lexer(input)]).toEqual(tokens);
    const lexer = d.lexer(input);
    for (const token of [...tokens, undefined, undefined]) {
      expect([lexer.peek(), lexer.peek(), lexer.next()]).toEqual([token, token, token]);
    }
  });
});

test("switchTo reads a peeked token again, and keeps the position", () => {
  const lexer = chronos.lexer("let\n😀\n dry-run x-y");
  expect(brief([lexer.next(), lexer.next(), lexer.peek()])).toBe(
    "LET:let invalid-character:😀 IDENT:dry",
  );
  expect(lexer.switchTo(route).next()).toMatchObject({ text: "dry-run", line: 3, column: 2 });
  expect(brief(lexer.switchTo(chronos))).toBe("IDENT:x MINUS:- IDENT:y EOF:");
});

test("the options hold across a switch", () => {
  const lexer = chronos.lexer("a <b> c", { onInvalid: "stop" });
  lexer.next();
  expect(brief(lexer.switchTo(route))).toBe("angle-brackets:<b>");
});

test("switchTo refuses what is no dialect", () => {
  expect(() => chronos.lexer("").switchTo("route")).toThrow(/Expected a dialect/);
});
