import { differential } from "twinlex/fuzz";

/** The cases of one default run, recorded so that each mutant need not derive them again. */
export async function casesOfRun(d, inputs, seed = 1) {
  const cases = [];
  const record = (input, options) => {
    cases.push({ input, options });
    return [];
  };
  await differential(record, () => [], { grammar: d, derived: true, inputs, seed });
  return cases;
}
