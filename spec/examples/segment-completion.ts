// Completes an unfinished input. A partial special tells exactly what has been begun.
import { P, parse } from "twinlex";
import { createSegment2026, defaultSpecials } from "twinlex/segment";

const specials = [...defaultSpecials, "=>", "->>"];
const segmenter = createSegment2026({ specials });

const finished = segmenter.kind(["Special", "Word"]).many();
const begun = finished.then(segmenter.kind("PartialSpecial")).or(P.all.result(null));

/** The ways to finish the special that the input ends in the middle of, as whole inputs. */
export function completions(input: string): string[] {
  const result = parse(begun, input);
  if (!result.ok || result.value === null) return [];
  const { text, start } = result.value;
  return specials
    .filter((special) => special.startsWith(text))
    .map((special) => input.slice(0, start) + special);
}
