// Reads the value of `fuzz --kinds`: pairs such as `Ident=IDENT,Space=`, or the path of a JSON file.
import { isKindNames, type KindNames } from "../../fuzz/comparison/alignment.js";
import { readWhole } from "../input/text.js";
import { oneLine, UsageError } from "../status.js";

export async function readKindNames(given: string, known: readonly string[]): Promise<KindNames> {
  const names = given.includes("=") ? fromPairs(given) : await fromFile(given);
  assertKinds("--kinds maps your kinds to the dialect's", Object.values(names).flat(), known);
  return names;
}

export function assertKinds(
  label: string,
  given: readonly (string | null)[],
  known: readonly string[],
): void {
  const unknown = given.find((kind) => kind !== null && !known.includes(kind));
  if (unknown !== undefined)
    throw new UsageError(`${label}, and it has no "${unknown}", only ${known.join(", ")}`);
}

function fromPairs(text: string): KindNames {
  const pairs = text.split(",").map((pair) => {
    const [, theirs, ours = ""] = /^(.+)=([^=]*)$/.exec(pair.trim()) ?? [];
    if (theirs === undefined) throw new UsageError(`--kinds: "${pair}" is not YOURS=OURS`);
    const names = ours.split("|").map((name) => name.trim());
    return [theirs.trim(), ours === "" ? null : names.length > 1 ? names : names[0]];
  });
  return Object.fromEntries(pairs);
}

async function fromFile(path: string): Promise<KindNames> {
  let names: unknown;
  try {
    names = JSON.parse((await readWhole(path)).trim());
  } catch (error) {
    throw new UsageError(`${path}: ${oneLine(error)}`);
  }
  if (isKindNames(names)) return names;
  throw new UsageError(`${path}: must map each of your kinds to a kind, a list of kinds or null`);
}
