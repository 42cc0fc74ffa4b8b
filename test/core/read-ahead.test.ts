// Token parsers read ahead in batches. Nothing of that may show.
import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { alt, defineDialect, P, parse, runOf, seq, skip, token } from "twinlex";
import { chronosExtended } from "twinlex/chronos";
import { expect, test, vi } from "vitest";
import { lexiconOf } from "../../src/core/define.js";
import { seeded } from "../support.js";
import { definitions, letters } from "./random-patterns.js";

test("long texts give the tokens of tokenize, through modes, backtracking and skipped trivia", () => {
  const long = fc.array(letters(1, 5), { minLength: 8, maxLength: 8 });
  const property = fc.property(definitions({ plain: true }), long, (definition, parts) => {
    const d = defineDialect(definition);
    const text = parts.join("").repeat(60);
    const abandoned = d.token.times(3).then(P.fail("no"));
    for (const next of [d.token, alt(abandoned, d.token), d.trivia.then(d.token)]) {
      deepStrictEqual(parse(next.many().skip(d.trivia), text).value, d.tokenize(text));
    }
  });
  fc.assert(property, seeded(20));
});

test("a rule's own code does not run for text that the parser never reaches", () => {
  const unreached = () => {
    throw new Error("reached");
  };
  const d = defineDialect({
    id: "wary",
    rules: {
      space: skip(runOf(" ")),
      word: token("Word", "a"),
      asked: token("Asked", "?", { when: unreached }),
      valued: token("Valued", "$", { value: unreached }),
      plain: token("Plain", seq("#", P(unreached))),
    },
  });
  for (const rest of "?$#") {
    const source = `${"a ".repeat(500)}${rest} a a`;
    expect(parse(d.token.times(500).skip(P.all), source).value).toHaveLength(500);
    expect(() => parse(d.token.many(), source)).toThrow("reached");
  }
});

test("`when` runs once for a token that several options ask for, and `value` only if one takes it", () => {
  const [when, value] = [vi.fn(() => true), vi.fn(Number)];
  const d = chronosExtended.extend({ add: { n: token("N", runOf("01"), { when, value }) } });
  const item = alt(d.kind("FN"), d.kind("N", "0"), d.kind("IDENT"), d.kind("N", "1"));
  expect(parse(item.many(), `${"a 1 ".repeat(200)}11`).diagnostic.found).toBe('N "11"');
  expect([when.mock.calls.length, value.mock.calls.length]).toEqual([201, 200]);
});

test("taking turns with a host reads ahead in proportion to the tokens taken", () => {
  const { denseTable } = lexiconOf(chronosExtended).engine;
  const run = denseTable.run;
  let allowed = 0;
  const spy = vi.spyOn(denseTable, "run").mockImplementation((text, limit, batch, state) => {
    allowed += limit - batch.end;
    return run.call(denseTable, text, limit, batch, state);
  });
  // To Chronos, all that follows the host's `//` is one comment.
  const source = "a b c d e f g h//".repeat(5000);
  const turn = chronosExtended.token.times(8).skip(P.string("//"));
  expect(parse(turn.many(), source).value).toHaveLength(5000);
  spy.mockRestore();
  expect(allowed).toBeGreaterThan(0);
  expect(allowed).toBeLessThan(3 * source.length);
});
