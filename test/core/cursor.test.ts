import { anyChar, defineDialect, dialectIds, lineStart, runOf, seq, token } from "twinlex";
import { chronos } from "twinlex/chronos";
import { route } from "twinlex/route";
import { expect, test } from "vitest";
import { brief, forInputsOf, thrownBy } from "../support.js";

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

test("a cursor can start at an offset, with positions that count from the source's start", () => {
  expect(chronos.lexer("@@\n😀 let", { start: 5 }).next()).toMatchObject({
    kind: "LET",
    start: 6,
    line: 2,
    column: 3,
  });
  for (const start of [-1, 1, 3, 0.5])
    expect(() => chronos.lexer("😀", { start })).toThrow(RangeError);
  expect(() => chronos.stream({ start: 0 })).toThrow(/no option "start"/);
});

test("restore brings back the place, the dialect and the modes, as often as needed", () => {
  const quoting = chronos.extend({
    add: { quote: token("Quote", "'", { push: "text" }) },
    modes: { text: { add: { text: token("Text", runOf(/[^']/), { pop: true }) } } },
  });
  const lexer = quoting.lexer("'a\nb'c");
  lexer.next();
  lexer.peek();
  const saved = lexer.save();
  for (const _ of [1, 2]) {
    expect([lexer.next().text, lexer.switchTo(route).next().line]).toEqual(["a\nb", 2]);
    lexer.restore(saved);
  }
  expect([saved.offset, brief(lexer)]).toEqual([1, "Text:a\nb Quote:' Text:c EOF:"]);
  expect(() => quoting.lexer("'a\nb'c").restore(saved)).toThrow(/this very cursor/);
});

test("after switchTo, lines end as the new dialect says", () => {
  const cursor = chronos.lexer("a\rb\rc");
  const withCr = chronos.extend({ lineEnds: "\r" });
  const lines = [chronos, withCr, chronos].map((each) => cursor.switchTo(each).next().line);
  expect(lines).toEqual([1, 2, 1]);
});

test("restore takes a copy of a state too", () => {
  const cursor = chronos.lexer("a b");
  const saved = { ...cursor.save(), mine: 1 };
  cursor.next();
  cursor.restore(saved);
  expect(cursor.next().text).toBe("a");
});

test.each(["\n", "\r\n", "\n\r", "\r"])(
  "with the line ends %j, line by line gives the kinds and columns of the whole",
  (lineEnds) => {
    const end = lineEnds.includes("\n") ? "\n" : "\r";
    const rules = { Blank: seq(lineStart, end), First: seq(lineStart, "a"), Other: anyChar };
    const d = defineDialect({ id: "toy", end: null, lineEnds, rules });
    const lines = ["\ufeffa", "", "\ufeffa", "a"].map((line) => line + end);
    const placed = (tokens) => tokens.map(({ kind, column }) => `${kind} ${column}`);
    let state = d.lexer("").save();
    const found = lines.flatMap((line) => {
      const cursor = d.lexer(line, { state });
      const tokens = [...cursor];
      state = cursor.save();
      return tokens;
    });
    expect(placed(found)).toEqual(placed(d.tokenize(lines.join(""))));
  },
);

test("a code frame shows U+FEFF at the start of a later line", () => {
  const d = defineDialect({ id: "toy", rules: { Blank: runOf("\ufeff\n") } });
  const first = d.lexer("\n");
  first.next();
  const later = d.lexer("\ufeff@", { state: first.save(), onInvalid: "throw" });
  const { frame } = thrownBy(() => d.tokenize("\n\ufeff@", { onInvalid: "throw" })).diagnostic;
  expect(thrownBy(() => [...later]).diagnostic.frame).toBe(frame.replace("2", "1"));
});
