import { Diagnoser, defineDialect, dialect, dialectIds, formatDiagnostic, invalid } from "twinlex";
import { chronos } from "twinlex/chronos";
import { route } from "twinlex/route";
import { uexl } from "twinlex/uexl";
import { expect, test } from "vitest";
import { forInputsOf } from "../support.js";

test("a diagnostic has the place, code, message, frame and hint", () => {
  const [diagnostic] = route.diagnose("status\r\ndeploy <env> -f\r\n");
  expect(formatDiagnostic(diagnostic, { file: "app.route" }).split("\n")).toEqual([
    "app.route:2:8: error[angle-brackets]: parameters go in braces, not angle brackets",
    "  2 | deploy <env> -f",
    "    |        ^^^^^",
    "  hint: write {env} for <env>",
  ]);
  expect(formatDiagnostic(diagnostic, { color: true })).toContain("\u001b[1;31m^^^^^\u001b[0m");
});

test.each([
  ["tabs", "\ta\t§", ["1 |     a    §", "  |          ^"]],
  ["wide characters", "'中😀' 🎉", ["1 | '中😀' 🎉", "  |        ^^"]],
  ["combining marks", "'e\u0301' §", ["1 | 'e\u0301' §", "  |     ^"]],
  [
    "controls",
    "'\u001b[2J\u202e' \u009b",
    ["1 | '\\u001b[2J\\u202e' \\u009b", "  |                   ^^^^^^"],
  ],
  ["a byte-order mark", "\ufeffa §", ["1 | a §", "  |   ^"]],
  ["several lines", "a 'b\r\nc\nd\n", ["1 | a 'b", "  |   ^^ (goes on to line 3)"]],
  [
    "a long line",
    `${"a".repeat(500)} § ${"b".repeat(500)}`,
    [`1 | …${"a".repeat(49)} § ${"b".repeat(68)}…`, `  | ${" ".repeat(51)}^`],
  ],
])("the caret is under the token with %s", (_, source, frame) => {
  expect(uexl.diagnose(source)[0].frame.split("\n")).toEqual(frame);
});

test.each([
  ["uexl", String.raw`"a\\\q"`, /invalid escape \\q$/, /raw string/],
  ["uexl", String.raw`"\n\ud800"`, /invalid escape \\ud800$/, /surrogate/],
  ["uexl", String.raw`"\400"`, /invalid escape \\400$/, /377/],
  ["uexl", String.raw`"\'"`, /invalid escape \\'$/, /needs no backslash/],
  ["uexl", String.raw`"\x41\/"`, /byte escape cannot hold \\\//, /without the backslash/],
  ["uexl", '"\\x41\n"', /cannot span lines/, /write \\n/],
  ["uexl", "r'a", /never closed/, /end it with '$/],
  ["uexl", "1e999", /too large/, /1.8e308/],
  ["chronos", '"', /unexpected character/, /chronos-extended has strings/],
  ["chronos", "a ///// b", /no comments/, /chronos-extended/],
  ["chronos-extended", '"a', /never closed/, /end it with "$/],
  ["route", "dry-", /ends in a dash/, /write "dry"/],
  ["route", "a--b", /two dashes/, /one dash/],
  ["foolang", '"""a"', /block string/, /"""$/],
  ["foolang", "--- a", /block comment/, /---/],
])("%s explains %s", (id, source, message, hint) => {
  expect(dialect(id).diagnose(source)).toMatchObject([
    { message: expect.stringMatching(message), hint: expect.stringMatching(hint) },
  ]);
});

test("Chronos warns at each split of a number, and not where a space divides two", () => {
  expect(chronos.diagnose(`${"1".repeat(39)} 2`)).toMatchObject([
    { severity: "warning", code: "number-split", column: 20 },
    { severity: "warning", code: "number-split", column: 39 },
  ]);
});

test("a code without wording is put into words", () => {
  const toy = defineDialect({
    id: "toy",
    rules: { a: invalid("stray-tab", "\t"), b: invalid("constructor", "b") },
  });
  expect(toy.diagnose("\tb").map(({ message }) => message)).toEqual([
    'stray tab: "\\t"',
    'constructor: "b"',
  ]);
});

test.each(dialectIds)(
  "%s: one printable error for each Invalid token, whole or in pieces",
  (id) => {
    forInputsOf(id, 150, (d, piece) => {
      const input = `${piece} ${"x ".repeat(45)}`.repeat(3);
      const diagnostics = d.diagnose(input);
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      expect(errors.map(({ code, start }) => [code, start])).toEqual(
        d.tokenize(input).flatMap(({ error, start }) => (error ? [[error, start]] : [])),
      );
      expect(diagnostics.map((each) => formatDiagnostic(each)).join("")).not.toMatch(
        /[^\P{Cc}\n]|\p{Cf}|\p{Cs}/u,
      );

      const [stream, diagnoser] = [d.stream(), new Diagnoser(d.wording)];
      const early = input
        .split("")
        .flatMap((unit) => diagnoser.push(unit, stream.push(unit), stream.offset));
      expect([...early, ...diagnoser.push("", stream.end()), ...diagnoser.end()]).toEqual(
        diagnostics,
      );
    });
  },
);
