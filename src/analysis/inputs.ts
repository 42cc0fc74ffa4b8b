// Test inputs derived from a dialect: its probes, packed several to an input. A probe is added only
// where the dialect itself shows that a token begins there, in the state that the probe is for.
import { previousAt } from "../core/conventions.js";
import type { Dialect } from "../core/dialect.js";
import type { State } from "../core/engine/state.js";
import { type Atlas, atlasOf } from "./atlas.js";
import { tableOf } from "./model.js";
import { type Probe, probesOf } from "./probes.js";

/** The options of `derivedInputs`. */
export interface DerivedOptions {
  /** Put nothing after an Invalid token, for a lexer that stops there. */
  untilFirstError?: boolean;
}

const PROBES_PER_INPUT = 16;
/** The first inputs hold few probes, so that a plain fault is met in a plain input. */
const SMALL_INPUTS = 16;
const JOINTS = [" ", "\n", ""];

/**
 * Inputs that take every transition of the dialect's automaton and tell the outcomes apart. The list
 * is finite and always the same, and the most telling inputs come first.
 */
export function* derivedInputs(dialect: Dialect, options: DerivedOptions = {}): Generator<string> {
  const atlas = atlasOf(dialect);
  const seen = new Set<string>();
  const ids = new Map([...atlas.leads.keys()].map((start, index) => [start, index]));
  let input = "";
  let count = 0;
  let given = 0;
  yield "";
  for (const probe of probesOf(atlas)) {
    const key = `${ids.get(probe.start)} ${probe.isLast} ${probe.text}`;
    if (seen.has(key)) continue;
    seen.add(key);

    const longer = input === "" ? undefined : placed(atlas, input, probe, options);
    if (longer === undefined && input !== "") {
      yield input;
      count = 0;
    }
    input =
      longer ??
      placed(atlas, "", probe, options) ??
      `${atlas.leads.get(probe.start)?.[0]}${probe.text}`;
    if (probe.isLast || ++count >= Math.min(PROBES_PER_INPUT, 1 + given / SMALL_INPUTS)) {
      yield input;
      [input, count] = ["", 0];
      given++;
    }
  }
  if (input !== "") yield input;
}

/** Whether a token can begin with the text there, or the token before it would always take it. */
export const canBegin = (atlas: Atlas, start: State, text: string): boolean =>
  placed(atlas, "", { start, text, isLast: false }, {}) !== undefined;

/** The input with the probe at its end, if there is a way to join them. */
function placed(
  atlas: Atlas,
  input: string,
  { start, text }: Probe,
  options: DerivedOptions,
): string | undefined {
  const { dialect, automaton, conventions } = atlas.model;
  const leads = new Set(["", ...(atlas.leads.get(start) ?? [])]);
  for (const lead of leads) {
    for (const joint of input === "" ? [""] : JOINTS) {
      const before = input + joint + lead;
      if (
        automaton.alphabet.asPrevious(previousAt(before, before.length, conventions)) !==
        start.previous
      )
        continue;
      const table = tableOf(dialect, before + text);
      // The fuzzer is to find a throw in an input of its own.
      if (table === undefined) return undefined;
      const index = table.indexFrom(before.length);
      const begins =
        index < table.length &&
        table.start(index) === before.length &&
        table.kind(index) !== "ByteOrderMark";
      const isHidden =
        options.untilFirstError &&
        Array.from({ length: index }).some((_, at) => table.kind(at) === "Invalid");
      if (begins && !isHidden && table.mode(index) === atlas.modeOf(start)) return before + text;
    }
  }
  return undefined;
}
