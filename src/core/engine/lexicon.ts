// A dialect's rules, laid out for scanning: all lexemes in one list, mode after mode.
import type { Conventions } from "../conventions.js";
import type { Wording } from "../diagnostics/explain.js";
import { anyChar, literal } from "../grammar/characters.js";
import { endOfInput } from "../grammar/combinators.js";
import { type Lexeme, lexeme } from "../grammar/lexeme.js";
import { MAIN } from "../grammar/rule-set.js";
import type { Rule } from "../grammar/rules.js";
import { Automaton, LIMITS, type Limits } from "./automaton.js";
import { DenseTable } from "./dense-table.js";

/** A lexeme in its place. A mode goes by the index of its first lexeme. */
export interface Entry extends Lexeme {
  readonly mode: number;
  readonly modeName: string;
  readonly changesMode: boolean;
  readonly nextMode: number | undefined;
  readonly pushedMode: number | undefined;
}

export interface Layout {
  readonly id: string;
  /** Each mode's rules, the main mode first. */
  readonly modes: Readonly<Record<string, Readonly<Record<string, Pick<Rule, "lexemes">>>>>;
  /** The kind of the end token. */
  readonly end: string | null;
  readonly conventions: Conventions;
  readonly wording?: Wording;
}

/** Ends each mode's list, so that some lexeme always matches. */
const stray = lexeme({ kind: "Invalid", error: "invalid-character", pattern: anyChar });

const byteOrderMark = lexeme({ kind: "ByteOrderMark", skipped: true, pattern: literal("\ufeff") });

export class Lexicon {
  readonly id: string;
  readonly conventions: Conventions;
  readonly wording: Wording;
  /** The last is the byte-order mark, which is in no mode's list. */
  readonly lexemes: readonly Entry[];
  readonly end: Entry | undefined;
  /** Whether it is known how far each rule looks, so that a part of a text can be scanned alone. */
  readonly incremental: boolean;
  private built: { automaton: Automaton; denseTable: DenseTable } | undefined;

  constructor(
    { id, modes, end, conventions, wording = {} }: Layout,
    private readonly limits: Limits = LIMITS,
  ) {
    const listed = Object.entries(modes).flatMap(([modeName, rules]) =>
      [...Object.values(rules).flatMap(({ lexemes }) => lexemes), stray].map((each) => ({
        each,
        modeName,
      })),
    );
    const firsts = new Map(
      listed.map(({ modeName }, index) => [modeName, index] as const).reverse(),
    );
    const entry = (each: Lexeme, modeName = MAIN): Entry =>
      Object.assign(lexeme(each), {
        mode: firsts.get(modeName) as number,
        modeName,
        changesMode: each.pop || (each.next ?? each.push) !== undefined,
        nextMode: firsts.get(each.next as string),
        pushedMode: firsts.get(each.push as string),
      });

    this.id = id;
    this.wording = wording;
    this.conventions = conventions;
    this.lexemes = [
      ...listed.map(({ each, modeName }) => entry(each, modeName)),
      entry(byteOrderMark),
    ];
    this.end = end === null ? undefined : entry(lexeme({ kind: end, pattern: endOfInput }));
    this.incremental = !this.lexemes.some(({ shape }) => shape.hasPlainPart);
  }

  /** Built on first use, so that defining a dialect costs little. */
  get engine(): { automaton: Automaton; denseTable: DenseTable } {
    if (this.built === undefined) {
      const { lexemes, conventions, limits } = this;
      const automaton = new Automaton(lexemes, (key) => this.contenders(key), conventions, limits);
      this.built = { automaton, denseTable: new DenseTable(automaton, lexemes) };
    }
    return this.built;
  }

  /** The lexemes from one index to the end of its mode. For `~index`, those that are skipped. */
  private contenders(key: number): number[] {
    const found: number[] = [];
    for (let index = key < 0 ? ~key : key; ; index++) {
      const { rule, skipped } = this.lexemes[index] as Entry;
      if (key >= 0 || skipped || rule === undefined) found.push(index);
      if (rule === undefined) return found;
    }
  }
}
