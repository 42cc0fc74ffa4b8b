// Test inputs derived from a dialect: its probes, packed several to an input.
import type { Dialect } from "../../core/dialect.js";
import { isNew } from "../automaton/lockstep.js";
import { accepts } from "../automaton/model.js";
import { keyOf, runFrom } from "../automaton/run.js";
import { closingOf } from "./closing.js";
import { type DerivedOptions, Pack } from "./packing.js";
import { type Probe, probesOf } from "./probes.js";
import { type Routes, routesOf } from "./routes.js";

export type { DerivedOptions };

/** A larger automaton gets longer inputs, so that a run of the usual length goes as far down its list. */
const STATES_PER_PROBE = 64;
const [FEWEST_PROBES, MOST_PROBES] = [16, 48];
/** The first inputs hold few probes, so that a plain fault is met in a plain input. */
const SMALL_INPUTS = 16;

/**
 * Inputs that take every transition of the dialect's automaton and tell the outcomes apart, and that
 * test its layout. The list is finite and always the same, and the most telling inputs come first.
 */
export function* derivedInputs(dialect: Dialect, options: DerivedOptions = {}): Generator<string> {
  const routes = routesOf(dialect);
  const lines = routes.layoutTexts
    .filter((text) => !options.valid || closingOf(routes, text, "") === "")
    .values();
  for (const input of packedProbes(routes, options)) {
    yield input;
    const { done, value } = lines.next();
    if (!done) yield value;
  }
  yield* lines;
}

function* packedProbes(routes: Routes, options: DerivedOptions): Generator<string> {
  const most = Math.min(
    Math.max(routes.graph.walked.length / STATES_PER_PROBE, FEWEST_PROBES),
    MOST_PROBES,
  );
  const emptyPack = (): Pack => new Pack(routes, options);
  let pack = emptyPack();
  let given = 0;
  const seen = new Set<string>();
  /** The probes that must end an input wait for one that is full. */
  const waiting: Probe[] = [];

  function* flush(): Generator<string> {
    if (pack.size > 0) yield pack.input;
    pack = emptyPack();
  }
  function* add(probe: Probe): Generator<string> {
    if (pack.add(probe)) return;
    // A probe that is invalid in itself must not cut the pack short.
    if (options.valid && !emptyPack().add({ ...probe, isLast: true })) return;
    yield* flush();
    if (pack.add(probe)) return;
    if (pack.add({ ...probe, isLast: true })) yield* flush();
    else yield `${routes.leads.get(probe.start)?.[0]}${probe.text}`;
  }
  function* finish(last: Probe | undefined): Generator<string> {
    if (last !== undefined) yield* add(last);
    yield* flush();
  }

  if (!options.valid || accepts(routes.model.dialect, "")) yield "";
  for (const probe of probesOf(routes)) {
    if (!isNew(seen, `${keyOf([runFrom(probe.start)])} ${probe.isLast} ${probe.text}`)) continue;
    if (probe.isLast) waiting.push(probe);
    else yield* add(probe);
    if (pack.size < Math.min(most, 1 + given / SMALL_INPUTS)) continue;
    given++;
    yield* finish(waiting.shift());
  }
  for (const last of [...waiting, undefined]) yield* finish(last);
}
