// `npm run mutate -- [grammars | twins | baselines] [--only=ID] [--list]`: how many planted faults a
// default run of the fuzzer finds. `--list` names those that it misses.
import { createContext, runInContext } from "node:vm";
import { dialect, dialectIds } from "twinlex";
import { compare } from "twinlex/analysis";
import { generators, textFromGrammar } from "twinlex/fuzz";
import { reference } from "twinlex/reference";
import { ini } from "../../spec/examples/ini-grammar.js";
import { javascript } from "../../spec/examples/javascript.js";
import * as extended from "../../spec/examples/uexl-extended.js";
import { seededRandom } from "../bench/corpus.js";
import { table } from "../bench/measure.js";
import { entries } from "./baselines.js";
import { casesOfRun } from "./cases.js";
import { mutantsOf, SORTS } from "./grammar-mutants.js";
import { records } from "./records.js";
import { twinMutants } from "./twin-mutants.js";

const asked = process.argv.slice(2);
const missed = [];
const isAsked = (id) =>
  asked.every((name) => !name.startsWith("--only=") || name === `--only=${id}`);

const share = (found, all) => (all === 0 ? "–" : `${((100 * found) / all).toFixed(1)}%`);

/** The JavaScript example has too many mutants to try all, so about this many are drawn. */
const SAMPLE = 400;

async function grammars() {
  const row = table("Faults in a grammar, found by derived inputs alone", [
    "dialect",
    "faults",
    "found",
    ...SORTS,
  ]);
  for (const d of [
    ...dialectIds.map((id) => dialect(id)),
    ini,
    ...Object.values(extended),
    javascript,
  ]) {
    if (!isAsked(d.id)) continue;
    const inputs = (await casesOfRun(d, textFromGrammar(d))).map(({ input }) => input);
    const read = (lexer, input) => JSON.stringify(lexer.tokenize(input, { trivia: true }));
    const expected = inputs.map((input) => read(d, input));
    const isFound = (mutant) =>
      inputs.some((input, index) => {
        try {
          return read(mutant, input) !== expected[index];
        } catch {
          return true;
        }
      });

    const random = seededRandom(4);
    const all = [...mutantsOf(d, random)];
    const results = [];
    for (const { sort, name, make } of all.filter(
      () => d !== javascript || random(all.length) < SAMPLE,
    )) {
      const mutant = make();
      if (mutant === undefined) continue;
      const found = isFound(mutant);
      const comparison = found ? undefined : compare(d, mutant);
      if (comparison?.verdict === "equal") continue;
      results.push({ sort, found });
      if (!found) missed.push(`${d.id} ${name} ${JSON.stringify(comparison)}`);
    }
    const shareOf = (some) => share(some.filter(({ found }) => found).length, some.length);
    row([
      d.id,
      results.length,
      shareOf(results),
      ...SORTS.map((each) => shareOf(results.filter(({ sort }) => sort === each))),
    ]);
  }
}

/** A stretch of so many cases takes a few milliseconds, unless the mutant hangs. */
const STRETCH = 100;
const HANG_MS = 700;

async function twins() {
  const runs = {};
  for (const id of dialectIds) {
    const cases = await casesOfRun(dialect(id), generators(id).cases);
    runs[id] = cases.map(({ input, options }) => ({
      input,
      options,
      expected: JSON.stringify(reference(id, options).tokenize(input, { trivia: true })),
    }));
  }
  const differs = `ids.some((id) => runs[id].slice(from, from + STRETCH).some(({ input, options, expected }) =>
    JSON.stringify(twins.reference(id, options).tokenize(input, { trivia: true })) !== expected))`;
  const mutants = twinMutants();
  for (const { file, name, code } of mutants) {
    const own = dialectIds.filter((id) => file.includes(`/${id.split("-")[0]}/`));
    const context = createContext({
      runs,
      ids: own.length > 0 ? own : dialectIds,
      STRETCH,
      TextDecoder,
    });
    try {
      runInContext(code(), context, { timeout: HANG_MS });
      const stretches = Array.from({ length: 10_000 / STRETCH }, (_, index) => index * STRETCH);
      const isFound = stretches.some((from) =>
        runInContext(differs, Object.assign(context, { from }), { timeout: HANG_MS }),
      );
      if (!isFound) missed.push(name);
    } catch {
      // A crash or a hang is found too.
    }
  }
  const survivors = missed.filter((name) => name.startsWith("dialects/")).length;
  table("Faults in the twins' source, found by a default run", ["faults", "found"])([
    mutants.length,
    mutants.length - survivors,
  ]);
}

async function baselines() {
  await records(missed, isAsked);
  await entries(missed, isAsked);
}

for (const [name, part] of Object.entries({ grammars, twins, baselines })) {
  if (asked.includes(name) || asked.every((each) => each.startsWith("--")))
    await part(missed, isAsked);
}
if (asked.includes("--list")) console.log(`\n${missed.join("\n")}`);
