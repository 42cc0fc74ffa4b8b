// Whether a baseline's record catches the look-alikes of an accepted hang, crash or option fault.
import { updateBaseline } from "twinlex/fuzz";
import { table } from "../bench/measure.js";
import { answerOf, fuzz, sound } from "./baselines.js";
import { families } from "./look-alikes.js";

/** A hang is a promise that never settles, and other answers come at once, so the wait can be short. */
const QUICK = { timeout: 1 };

const planted = ({ fault, hangsOn }, lexer) =>
  hangsOn
    ? (input, options) => (hangsOn(input, options) ? new Promise(() => {}) : lexer(input, options))
    : fault(lexer);

const baselineOf = async (id, lexer, runs) =>
  updateBaseline([], await fuzz(id, lexer, { ...QUICK, seed: 1, runs, updateRecord: true }));

/** The whole inputs of the recorded list: a sound lexer is asked about them all. */
async function listOf(id) {
  const cases = [];
  const spy = (input, options) => cases.push({ input, options }) && sound(id)(input, options);
  await fuzz(id, spy, { baseline: await baselineOf(id, sound(id), 10_000), recorded: true });
  return cases;
}

export async function records(missed, isAsked) {
  const row = table("Look-alikes of an accepted fault", [
    "accepted",
    "look-alikes",
    "red by entries alone",
    "exposed by the list",
    "red with --recorded",
    "exposed but green",
    "red by either",
  ]);
  const lists = {};
  for (const [family, groups] of Object.entries(families)) {
    const verdicts = [];
    for (const { dialect: id, accepted, lookAlikes } of groups) {
      if (!isAsked(id)) continue;
      lists[id] ??= await listOf(id);
      const old = planted(accepted, sound(id));
      const baseline = await baselineOf(id, old, 30_000);
      const isRed = async (lexer, options) =>
        (await fuzz(id, lexer, { ...QUICK, seed: 2, ...options })).counterexamples.length > 0;
      if (await isRed(old, { baseline, recorded: true }))
        throw new Error(`${accepted.name}: red, though nothing has changed`);

      for (const lookAlike of lookAlikes) {
        const worse = planted(lookAlike, old);
        const isExposed = lists[id].some(({ input, options }) => {
          const right = answerOf(sound(id), input, options);
          return (
            answerOf(worse, input, options) !== right && answerOf(old, input, options) === right
          );
        });
        const byEntries = await isRed(worse, { baseline: [...baseline] });
        const byRecord = await isRed(worse, { baseline, recorded: true });
        const byEither = byEntries || byRecord;
        verdicts.push([true, byEntries, isExposed, byRecord, isExposed && !byRecord, byEither]);
        if (isExposed && !byRecord) process.exitCode = 1;
        if (!byRecord) missed.push(`${isExposed ? "hidden" : "not exposed"}: ${lookAlike.name}`);
      }
    }
    const counts = verdicts[0]?.map((_, at) => verdicts.filter((each) => each[at]).length);
    if (counts) row([family, ...counts]);
  }
}
