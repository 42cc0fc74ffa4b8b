// Lets the search for a made closer jump ahead.
//
// [Note: landmarks] A loop remembers its end, which keeps one search linear. But `<<A <<B <<C …`
// makes a new search for each tag, and each would read to the end of the text. Every match of the
// closer `seq(lineStart, manyOf(" "), "A")` holds the text `A`, its *landmark*. So the search looks
// that text up, and goes on from the spaces before it.
import { includes } from "../../grammar/patterns/character-set.js";
import { allParts, anyCharacter, type Shape, type ShapeOf } from "../../grammar/patterns/shape.js";
import { firstIndex } from "../../search.js";
import { codePointBefore, splitsPair, unitAt, unitsOf } from "../../unicode.js";

export interface Landmark {
  readonly text: string;
  /** The shapes that come before it in the closer, with all their parts. */
  readonly lead: readonly Shape[];
}

/** The most units that a landmark has, and that a search goes back from one. */
const MAX_LENGTH = 64;
/** Once `indexOf` has read the text so many times, sorting it has become the cheaper way. */
const MAX_READINGS = 128;

/** For a loop as `until(stop)` makes it: the longest fixed text in the stop. */
export function landmarkOf({ body, max }: ShapeOf<"repeat">): Landmark | undefined {
  const [test, item, more] = body.type === "sequence" ? body.parts : [];
  const isSearch = test?.type === "lookahead" && test.negated && item === anyCharacter && !more;
  if (!isSearch || max < Infinity) return undefined;
  const parts = test.body.type === "sequence" ? test.body.parts : [test.body];
  let [longest, first, text, from] = ["", 0, "", 0];
  for (const [index, part] of parts.entries()) {
    if (part.type === "text" && !part.ignoreCase) text += part.text;
    else [text, from] = ["", index + 1];
    if (text.length >= longest.length) [longest, first] = [text, from];
  }
  if (longest === "") return undefined;
  return { text: longest.slice(0, MAX_LENGTH), lead: [...allParts(parts.slice(0, first))] };
}

/** Whether a shape may take the character itself, and not by way of its parts. */
function mayTake(shape: Shape, codePoint: number): boolean {
  switch (shape.type) {
    case "set":
      return includes(shape.set, codePoint);
    case "text":
      return shape.ignoreCase || shape.text.includes(String.fromCodePoint(codePoint));
    case "sequence":
    case "choice":
    case "repeat":
    case "lookahead":
    case "lookbehind":
    case "lineStart":
    case "regex":
    case "shared":
      return false;
    case "longest":
    case "unfinished":
    case "lineBreak":
    case "nested":
    case "closedBy":
    case "fromContext":
    case "plain":
      return true;
  }
}

/** A jump from an offset: no closer begins before `to`, as the landmark is not found before `found`. */
interface Jump {
  readonly landmark: Landmark;
  readonly from: number;
  readonly to: number;
  readonly found: number;
}

export class LandmarkFinder {
  private latest: Jump | undefined = undefined;
  private unitsRead = 0;
  /** All offsets, in the order of the texts that begin there: a suffix array. */
  private sorted: Int32Array | undefined = undefined;
  private readonly occurrences = new Map<string, Int32Array>();

  constructor(private readonly text: string) {}

  jump(landmark: Landmark, from: number): Jump {
    const { latest, text } = this;
    if (latest?.landmark === landmark && latest.from <= from && from <= latest.found) return latest;
    // In a stream, the last units may be the beginning of the landmark.
    const found = this.find(landmark.text, from) ?? text.length - landmark.text.length;
    let to = found - Number(splitsPair(text, found));
    while (to > from) {
      const codePoint = codePointBefore(text, to);
      if (!landmark.lead.some((shape) => mayTake(shape, codePoint))) break;
      to = found - to < MAX_LENGTH ? to - unitsOf(codePoint) : from;
    }
    this.latest = { landmark, from, to, found };
    return this.latest;
  }

  private find(wanted: string, from: number): number | undefined {
    const { text } = this;
    if (this.unitsRead <= MAX_READINGS * text.length) {
      const found = text.indexOf(wanted, from);
      this.unitsRead += (found < 0 ? text.length : found) - from;
      return found < 0 ? undefined : found;
    }
    const offsets = this.occurrences.get(wanted) ?? this.lookUp(wanted);
    this.occurrences.set(wanted, offsets);
    return offsets[firstIndex(offsets.length, (index) => (offsets[index] as number) >= from)];
  }

  private lookUp(wanted: string): Int32Array {
    const { text } = this;
    this.sorted ??= suffixArray(text);
    const { sorted } = this;
    const textAt = (index: number): string => text.substr(sorted[index] as number, wanted.length);
    const first = firstIndex(sorted.length, (index) => textAt(index) >= wanted);
    const end = firstIndex(sorted.length, (index) => textAt(index) > wanted);
    return sorted.slice(first, end).sort();
  }
}

function suffixArray(text: string): Int32Array {
  const offsets = new Int32Array(text.length).map((_, offset) => offset);
  return offsets.sort((a, b) => {
    const length = Math.min(MAX_LENGTH, text.length - a, text.length - b);
    for (let at = 0; at < length; at++) {
      const order = unitAt(text, a + at) - unitAt(text, b + at);
      if (order !== 0) return order;
    }
    return b - a;
  });
}
