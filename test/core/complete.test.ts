import { alt, complete, defineDialect, memo, not, P, recover, seq } from "twinlex";
import { chronosExtended as d } from "twinlex/chronos";
import { expect, test } from "vitest";
import { python } from "../../spec/examples/python.js";
import { outline } from "../../spec/examples/python-outline.js";

const { kind } = d;
const value = memo(not(kind("FN")).then(alt(kind(["IDENT", "NUMBER"]), seq(d.trivia, "#nil"))));
const statement = alt(
  seq(kind("IDENT"), kind(["EQ", "EQEQ"]), value),
  seq(kind("LET"), kind("IDENT")).desc("a binding"),
);
const program = recover(d, statement.skip(kind("SEMICOLON")), {
  past: "SEMICOLON",
  placeholder: () => 0,
}).many();
const shown = (found) => found.map(({ kind, text, start }) => `${text ?? kind}@${start}`).join(" ");

test.each([
  ["", "IDENT@0 let@0"],
  ["let a; ", "IDENT@7 let@7"],
  ["le", "IDENT@0 let@0 =@2 ==@2"],
  ["a =", "==@2 IDENT@3 NUMBER@3 #nil@3"],
  ["a = #n", "#nil@4"],
  ["a b c; let ", "IDENT@11"],
  ["a; // le", ""],
])("after %j", (typed, expected) => {
  expect(shown(complete(program, typed))).toBe(expected);
  expect(shown(complete(program, `${typed}x junk`, typed.length))).toBe(expected);
});

test("it knows the block that the cursor is in", () => {
  const line = python.kind("Name").skip(python.kind("Newline"));
  const block = python
    .kind("Number")
    .then(python.kind("Newline"))
    .wrap(python.kind("Indent"), python.kind("Dedent"));
  const parser = alt(line, block).many();
  expect(complete(parser, "a\n  ").map(({ kind }) => kind)).toContain("Number");
  expect(complete(parser, "a\n").map(({ kind }) => kind)).not.toContain("Number");
});

test("it goes on behind a mistake, and offers no token that cannot be typed", () => {
  expect(complete(outline, "if a\nwh")).toContainEqual({ kind: "Name", text: "while", start: 5 });
  const kinds = complete(outline, "if a:\n b\n ").map(({ kind }) => kind);
  expect([kinds.includes("Name"), kinds.includes("Dedent")]).toEqual([true, false]);
});

test("a rule that overflows the stack ends the list, as it ends a parse", () => {
  const again = () => again() + 1;
  const endless = P((input, at) => (input[at] === "a" ? again() : P.makeFailure(at, "a")));
  const deep = defineDialect({ id: "deep", rules: { Deep: endless } });
  expect(complete(deep.kind("Deep"), "a")).toEqual([]);
});
