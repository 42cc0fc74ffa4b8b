import { dialect, dialectIds } from "twinlex";
import { reference } from "twinlex/reference";
import { expect, test } from "vitest";
import { hugeInputs } from "../dialects/huge-inputs.js";

// Long enough to overflow a recursive scanner. `npm run bench -- linear` times a million.
test.each(dialectIds)("%s reads huge tokens and long lines as its twin does", (id) => {
  const ending = (tokens) => [tokens.length, tokens.slice(-3)];
  for (const [name, source] of hugeInputs(60_000)) {
    const expected = reference(id).tokenize(source);
    const table = dialect(id).scan(source);
    expect(ending(dialect(id).tokenize(source)), name).toEqual(ending(expected));
    expect(table.token(expected.length - 1), name).toEqual(expected.at(-1));
  }
});
