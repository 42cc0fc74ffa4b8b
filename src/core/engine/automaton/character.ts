// The next character, as the derivatives get to see it: through questions.
//
// [Note: alike] Most steps ask little of a character. Within a comment, all that matters is whether
// it ends the line. So each answer narrows down the classes that would have answered *alike*, and
// what is worked out for one character serves for all of those.
import { type CharacterSet, includes } from "../../grammar/patterns/character-set.js";
import { continues } from "../../grammar/patterns/characters.js";
import type { ShapeOf } from "../../grammar/patterns/shape.js";
import { type Alphabet, type Classes, onlyClass } from "./alphabet.js";

export class Character {
  /** The bit of its own class, or 0 if that class has no column. */
  readonly own: Classes;
  /** The classes that count as alike before any question has been asked. */
  readonly known: Classes;
  /** The classes that would have given the same answers so far. */
  alike: Classes;

  constructor(
    private readonly alphabet: Alphabet,
    readonly codePoint: number,
  ) {
    this.own = codePoint < 0 ? 0n : onlyClass(alphabet.classOf(codePoint));
    this.known = this.own === 0n ? 0n : (1n << BigInt(alphabet.width)) - 2n;
    this.alike = this.known;
  }

  /** Gives the code point. The caller may then ask anything of it, so no other class stays alike. */
  read(): number {
    this.alike &= this.own;
    return this.codePoint;
  }

  isIn(set: CharacterSet): boolean {
    if (this.own === 0n) return includes(set, this.codePoint);
    const classes = this.alphabet.classesIn(set);
    const answer = (classes & this.own) !== 0n;
    this.alike &= answer ? classes : ~classes;
    return answer;
  }

  continues(text: ShapeOf<"text">, at: number): boolean {
    if (text.ignoreCase) return this.passes((each) => continues(text, at, each));
    const wanted = text.text.codePointAt(at) as number;
    if (wanted === this.codePoint) this.alike &= this.own;
    else this.alike &= ~onlyClass(this.alphabet.samples.indexOf(wanted));
    return wanted === this.codePoint;
  }

  /** Any other question. A yes is rare, and is taken to hold for this class alone. */
  passes(test: (codePoint: number) => boolean): boolean {
    const answer = test(this.codePoint);
    if (answer) this.alike &= this.own;
    else if (this.alike !== this.own) this.alike &= ~this.alphabet.classesWhere(test);
    return answer;
  }
}
