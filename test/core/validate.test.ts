import { alt, memo, P, parse, recover, seq, validate } from "twinlex";
import { uexl } from "twinlex/uexl";
import { expect, test } from "vitest";

const { kind } = uexl;
const port = validate(kind("Number"), ({ value }) =>
  value > 65535 ? "ports end at 65535" : undefined,
).map(({ value }) => value);
const ports = port.sepBy(kind("Comma"));

test("a sentence lies under its phrase, and parsing goes on with the value", () => {
  expect(parse(ports, "80, 1")).toEqual({ ok: true, value: [80, 1] });
  const { partial, diagnostics } = parse(ports, "80,  70000, 1e6");
  expect(partial).toEqual([80, 70000, 1e6]);
  expect(diagnostics).toMatchObject([
    { code: "invalid-value", message: "ports end at 65535", start: 5, end: 10, found: '"70000"' },
    { start: 12 },
  ]);
  expect(parse(ports, "x 70000", { start: 1 }).diagnostic).toMatchObject({ start: 2, end: 7 });
});

test("phrases that begin together each have their say, also beside a failure", () => {
  const objection = { message: "too \u001b many", code: "count", hint: "drop one" };
  const few = validate(ports, ({ length }) => (length > 1 ? objection : undefined));
  expect(parse(few, "70000, 1 x").diagnostics).toMatchObject([
    { start: 0, end: 5 },
    { start: 0, end: 8, code: "count", message: "too \\u001b many", hint: "drop one" },
    { start: 9, code: "unexpected-token" },
  ]);
});

test.each([alt, P.alt])("an objection goes with its branch, and memo repeats it: %#", (choice) => {
  const once = memo(port);
  expect(parse(choice(P.seq(port, kind("Comma")), kind("Number")), "70000").ok).toBe(true);
  expect(parse(choice(P.seq(once, kind("Comma")), once), "70000").diagnostics).toHaveLength(1);
});

test("an objection does not keep the blame from the branch that failed furthest", () => {
  const other = recover(uexl, kind("Identifier"), { past: "Comma", placeholder: () => null });
  const { diagnostics } = parse(alt(seq(port, kind("Dot")), other), "70000 x");
  expect(diagnostics.at(-1)).toMatchObject({ start: 6, expected: ['Dot "."'] });
});

test("under .parse() it is a failure at the phrase", () => {
  const none = validate(ports, () => "no ports");
  expect(none.parse(" 1, 2")).toMatchObject({ index: { offset: 1 }, expected: ["no ports"] });
  expect(P.seq(port).parse("70000").expected).toEqual(["ports end at 65535"]);
});

test.each([true, false, "", {}])("a check that gives %j is refused", (verdict) => {
  expect(() =>
    parse(
      validate(port, () => verdict),
      "1",
    ),
  ).toThrow("a check that gives nothing, a sentence");
});
