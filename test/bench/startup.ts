// What a short-lived program pays: the import and the first call, each time in a new process.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { file } from "./corpus.js";
import { figure, median, table, times } from "./measure.js";
import { peerRules } from "./peer-rules.js";

const ROUNDS = 9;
const script = fileURLToPath(new URL("startup-trial.js", import.meta.url));

/** The median milliseconds of each library. They take turns, so that drift hits all alike. */
function trials(libraries, id) {
  const text = file(id, 4000);
  const trial = (library) =>
    JSON.parse(execFileSync(process.execPath, [script, library, id, text]));
  const rounds = Array.from({ length: ROUNDS }, () => libraries.map(trial));
  return libraries.map((_, index) => ({
    load: median(rounds.map((round) => round[index].load)),
    call: median(rounds.map((round) => round[index].call)),
  }));
}

export function startup() {
  const row = table("Import + first call on 4 kB, in ms; a ratio below 1 is a win", [
    "dialect",
    "twinlex",
    "moo",
    "Chevrotain",
    "import ÷ moo's",
    "both ÷ moo's",
    "both ÷ Chevrotain's",
  ]);
  const both = ({ load, call }) => load + call;
  for (const id of Object.keys(peerRules)) {
    const results = trials([`twinlex/${id.split("-")[0]}`, "moo", "chevrotain"], id);
    const [ours, moo, chevrotain] = results;
    row([
      id,
      ...results.map(({ load, call }) => `${figure(load)} + ${figure(call)}`),
      times(ours.load / moo.load),
      times(both(ours) / both(moo)),
      times(both(ours) / both(chevrotain)),
    ]);
  }
}
