// How well the entries of a baseline do their two jobs: to keep a lexer green while it stays as it is, and to let
// no further fault stay green.
import { dialect } from "twinlex";
import { differential, formatBaseline, generators, updateBaseline } from "twinlex/fuzz";
import { reference } from "twinlex/reference";
import { table } from "../bench/measure.js";
import { faults, faultyTwin } from "../fuzz/accepted-faults.js";
import { casesOfRun } from "./cases.js";
import { twinMutants } from "./twin-mutants.js";

const SEEDS = 20;
/** Rounds of all loops together, for one input. The twins take a few for each character. */
const MAX_STEPS = 100_000;

/** The twin gives the grammar's tokens, and is far quicker to set up for each case's options. */
export const sound = (id) => (input, options) => reference(id, options).tokenize(input);

/** A run with the inputs of the command. */
export const fuzz = (id, lexer, options) =>
  differential(sound(id), lexer, {
    grammar: dialect(id),
    inputs: generators(id).cases,
    derived: true,
    ...options,
  });

/** A mutant's `reference`. An endless loop throws, as nothing else could end it in this thread. */
function load(code) {
  let steps = 0;
  const step = () => {
    if (++steps > MAX_STEPS) throw new Error("an endless loop");
  };
  const counting = code
    .replace(/\bwhile \(/g, "$&step(), ")
    .replace(/^ *for \(.*\{$/gm, "$& step();");
  let twinOf = null;
  return (id, options) => {
    steps = 0;
    // A mutant that cannot even be loaded shows as a crash.
    twinOf ??= new Function("step", `${counting}; return twins.reference;`)(step);
    return twinOf(id, options);
  };
}

export function answerOf(lexer, input, options) {
  try {
    return JSON.stringify(lexer(input, options));
  } catch {
    return "crash";
  }
}

/** A run exposes a fault if one of its answers is neither right nor as it was. */
async function verdictOn(id, lexer, baseline, inputs) {
  const others = [faultyTwin(id), sound(id)];
  const isNew = ({ input, options }) =>
    others.every((other) => answerOf(other, input, options) !== answerOf(lexer, input, options));
  if (!inputs.some(isNew)) return "not exposed";
  return (await fuzz(id, lexer, { inputs, derived: false, baseline })).ok ? "hidden" : "red";
}

export async function entries(missed, isAsked) {
  const row = table("Further faults behind the entries of a baseline, without its record", [
    "twin",
    "entries",
    `green, of ${SEEDS} seeds`,
    "look-alikes exposed",
    "hidden",
    "source faults exposed",
    "hidden",
  ]);
  for (const id of Object.keys(faults).filter(isAsked)) {
    const unchanged = faultyTwin(id);
    const update = { seed: 1, baseline: [], keepGoing: true, quietRuns: 30_000, runs: 300_000 };
    const baseline = updateBaseline([], await fuzz(id, unchanged, update));
    missed.push(formatBaseline(baseline));

    let green = 0;
    for (let seed = 2; seed < 2 + SEEDS; seed++) {
      const { ok, counterexample } = await fuzz(id, unchanged, { seed, baseline });
      if (ok) green++;
      else missed.push(`${id}, seed ${seed}: ${JSON.stringify(counterexample)}`);
    }

    const inputs = await casesOfRun(dialect(id), generators(id).cases, 2);
    const count = async (planted) => {
      const verdicts = [];
      for (const [name, make] of planted) {
        verdicts.push(await verdictOn(id, make(), baseline, inputs));
        if (verdicts.at(-1) !== "red") missed.push(`${id}, ${verdicts.at(-1)}: ${name}`);
      }
      const number = (verdict) => verdicts.filter((each) => each === verdict).length;
      return [number("red") + number("hidden"), number("hidden")];
    };
    const alike = Object.entries(faults[id].further).map(([name, fault]) => [
      name,
      () => fault(unchanged),
    ]);
    const inSource = twinMutants()
      .filter(({ file }) => file.includes(`/${id}/`))
      .map(({ name, code }) => [name, () => faultyTwin(id, load(code()))]);
    row([id, baseline.length, green, ...(await count(alike)), ...(await count(inSource))]);
  }
}
