import { dialect, dialectIds } from "twinlex";
import { expect, test } from "vitest";
import { asRow, conformanceCases } from "./cases.js";

test.each(dialectIds)("the %s grammar passes every conformance case", (id) => {
  const cases = conformanceCases(id);
  expect(cases).toHaveLength(600);
  for (const { input, options, tokens } of cases) {
    expect(dialect(id, options).tokenize(input).map(asRow), JSON.stringify(input)).toEqual(tokens);
  }
});
