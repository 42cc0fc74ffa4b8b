import { defineDialect, delimited, dialect, invalid, runOf, seq, skip, token } from "twinlex";
import { derivedInputs, examplesOf } from "twinlex/analysis";
import { allStrings } from "twinlex/fuzz";
import { expect, test } from "vitest";
import { CoverageCounter } from "../../src/analysis/inputs/coverage.js";

const code = {
  space: skip(" "),
  name: token("Name", runOf("ab")),
  string: token("String", delimited("'")),
  bang: invalid("bang", seq("!", runOf("a"))),
  template: token("Quote", "`", { push: "template" }),
};
const templates = defineDialect({
  id: "templates",
  rules: code,
  modes: {
    template: {
      end: token("Quote", "`", { pop: true }),
      hole: token("Open", "{", { push: "hole" }),
      text: token("Text", runOf(/[^`{]/)),
    },
    hole: { close: token("Close", "}", { pop: true }), ...code },
  },
});

test("valid inputs have no error, and take every transition that a short valid text takes", () => {
  const isValid = (text) => templates.diagnose(text).length === 0;
  const inputs = [...derivedInputs(templates, { valid: true })];
  expect(inputs.filter((input) => !isValid(input))).toEqual([]);

  const counter = new CoverageCounter(templates);
  for (const input of inputs) counter.add(input);
  const { coverage } = counter;
  expect(coverage.unreached).toEqual(["bang", "hole.bang"]);
  for (const text of allStrings([..." a'`{}!"], 3))
    for (const each of [text, `\`{${text}}\``].filter(isValid)) counter.add(each);
  expect(counter.coverage).toEqual(coverage);
});

test("an example's lead-in is given apart", () => {
  const of = (mode, rule) =>
    examplesOf(templates).find((each) => each.mode === mode && each.rule === rule);
  expect(of("hole", "close")).toMatchObject({ examples: ["`{}"], exampleLeads: ["`{"] });
  const { nearMisses, nearMissLeads } = of("hole", "string");
  expect(nearMisses.length).toBeGreaterThan(0);
  expect(nearMissLeads).toEqual(nearMisses.map(() => "`{"));
  expect(new Set(of("main", "name").exampleLeads)).toEqual(new Set([""]));
});

test("the total of transitions does not depend on the inputs", () => {
  const segment = dialect("segment");
  const counter = new CoverageCounter(segment);
  const { total } = counter.coverage.transitions;
  for (const input of derivedInputs(segment)) counter.add(input);
  expect(counter.coverage.transitions).toMatchObject({ reached: total, total });
});
