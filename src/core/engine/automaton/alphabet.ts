// Sorts characters into classes: two are in one class if no pattern of the dialect tells them
// apart. Transitions are kept by class, so all Cyrillic letters share one. Past ASCII, a character
// is sorted when it is first met, as sorting all of Unicode would take a second.
import { type Conventions, SKIPPED_MARK } from "../../conventions.js";
import { type CharacterSet, characterSet, includes } from "../../grammar/patterns/character-set.js";
import { allParts, type Composite, type Shape } from "../../grammar/patterns/shape.js";
import { trieOf } from "../../grammar/patterns/trie.js";
import { codePointsOf, foldCase, isHighSurrogate, NONE } from "../../unicode.js";

/** Classes below this number have a column in the dense table. The class 0 is the end of input. */
export const COLUMNS = 256;

/** A list of 5,000 Chinese words has as many classes. They must leave columns for the others. */
const COLUMNS_FOR_RARE_LETTERS = 96;

/** Some of the classes that have a column, as bits. */
export type Classes = bigint;

export const onlyClass = (classId: number): Classes =>
  classId < COLUMNS ? 1n << BigInt(classId) : 0n;

const ASCII = 0x80;

/** Unicode has 17 planes of 65,536 code points. */
const PLANE_BITS = 5;

export class Alphabet {
  /** By UTF-16 unit: its class, if that is known and has a column; or else 0. */
  readonly columns = new Uint8Array(0x10000);
  /** A character of each class that has a column. */
  readonly samples = [NONE];
  /** Whether any pattern looks at the character before it. */
  readonly looksBehind: boolean;
  /** What the patterns tell apart: sets, and the letters of texts as they are or in any case. */
  readonly sets: readonly CharacterSet[];
  readonly letters = new Set<number>();
  readonly foldedLetters = new Set<number>();
  /** The sets that are asked about the previous character. */
  readonly setsBehind: CharacterSet[] = [];

  private readonly classesBySet = new Map<CharacterSet, Classes>();
  private readonly classBySignature = new Map<string, number>();
  private readonly previousBySignature = new Map<string, number>();
  private readonly previousByClass = new Map<number, number>();
  /** By the low 16 bits of any other code point: the class and the plane of the latest one met. */
  private others: Int32Array | undefined = undefined;

  constructor(shapes: readonly Shape[], { lineEnds }: Conventions) {
    const sets: CharacterSet[] = [];
    const addLetters = (letters: Iterable<number>, ignoreCase = false): void => {
      for (const letter of letters) {
        if (ignoreCase) this.foldedLetters.add(foldCase(letter));
        else this.letters.add(letter);
      }
    };
    const parts = [...allParts(shapes)];
    this.looksBehind = parts.some(({ type }) => type === "lookbehind" || type === "lineStart");
    for (const shape of parts) {
      switch (shape.type) {
        case "text":
          addLetters(codePointsOf(shape.text), shape.ignoreCase);
          break;
        case "set":
        case "lookbehind":
          sets.push(shape.set);
          if (shape.type === "lookbehind") this.setsBehind.push(shape.set);
          break;
        case "longest":
        case "unfinished":
          if (shape.wholeWord) sets.push(shape.wholeWord);
          addLetters(trieOf(shape).letters, shape.ignoreCase);
          break;
        case "lineStart":
        case "lineBreak":
          if (shape.type === "lineStart") this.setsBehind.push(...[...lineEnds].map(characterSet));
          addLetters(codePointsOf(`${lineEnds}\r`));
          break;
        default:
          shape.type satisfies Composite | "plain";
      }
    }
    const keyOf = ({ members, written }: CharacterSet) =>
      members instanceof RegExp ? String(members) : written;
    this.sets = [...new Map(sets.map((set) => [keyOf(set), set])).values()];
    for (let unit = 0; unit < ASCII; unit++) this.columns[unit] = this.classify(unit);
  }

  /** The columns in use. */
  get width(): number {
    return this.samples.length;
  }

  /** The known classes that pass a test, which must not tell a class's characters apart. */
  classesWhere(test: (codePoint: number) => boolean): Classes {
    const { samples } = this;
    let bits = "0b";
    for (let column = samples.length - 1; column > 0; column--) {
      bits += test(samples[column] as number) ? "1" : "0";
    }
    return BigInt(`${bits}0`);
  }

  classesIn(set: CharacterSet): Classes {
    let classes = this.classesBySet.get(set);
    if (classes === undefined) {
      classes = this.classesWhere((sample) => includes(set, sample));
      this.classesBySet.set(set, classes);
    }
    return classes;
  }

  classOf(codePoint: number): number {
    if (codePoint === NONE) return 0;
    return (codePoint <= 0xffff && this.columns[codePoint]) || this.rareClassOf(codePoint);
  }

  private rareClassOf(codePoint: number): number {
    const plane = codePoint >> 16;
    const known = this.others?.[codePoint & 0xffff];
    if (known && known % (1 << PLANE_BITS) === plane) return known >> PLANE_BITS;

    const found = this.classify(codePoint);
    // A high surrogate gets no column, since it may be half of another character.
    if (found < COLUMNS && codePoint <= 0xffff && !isHighSurrogate(codePoint)) {
      this.columns[codePoint] = found;
    } else {
      this.others ??= new Int32Array(0x10000);
      this.others[codePoint & 0xffff] = (found << PLANE_BITS) | plane;
    }
    return found;
  }

  /** One code point for all that look the same from behind. */
  asPrevious(codePoint: number): number {
    return this.looksBehind ? this.standInFor(codePoint) : NONE;
  }

  private standInFor(codePoint: number): number {
    if (codePoint === NONE || codePoint === SKIPPED_MARK) return codePoint;
    // The classes tell apart all that lookbehind does, and are quicker to find.
    const type = this.classOf(codePoint);
    const known = this.previousByClass.get(type);
    if (known !== undefined) return known;
    const signature = signatureIn(this.setsBehind, codePoint);
    const standIn = this.previousBySignature.get(signature) ?? codePoint;
    this.previousBySignature.set(signature, standIn);
    this.previousByClass.set(type, standIn);
    return standIn;
  }

  private classify(codePoint: number): number {
    const folded = this.foldedLetters.size > 0 ? foldCase(codePoint) : NONE;
    const letter = this.letters.has(codePoint)
      ? `=${codePoint}`
      : this.foldedLetters.has(folded)
        ? `~${folded}`
        : "";
    const signature = signatureIn(this.sets, codePoint) + letter;
    let found = this.classBySignature.get(signature);
    if (found === undefined) {
      const isRare = letter !== "" && codePoint >= ASCII;
      const fits = this.width < (isRare ? COLUMNS_FOR_RARE_LETTERS : COLUMNS);
      found = fits ? this.samples.push(codePoint) - 1 : COLUMNS + this.classBySignature.size;
      if (fits) this.classesBySet.clear();
      this.classBySignature.set(signature, found);
    }
    return found;
  }
}

function signatureIn(sets: readonly CharacterSet[], codePoint: number): string {
  let signature = "";
  for (const set of sets) signature += includes(set, codePoint) ? "1" : "0";
  return signature;
}
