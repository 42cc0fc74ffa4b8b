// A *lineup* is the list of lexemes that compete at an offset: those of a mode, less any that `after`
// or `notAfter` rules out, or that have had their turn. Each has a number, by which the automaton
// finds its start state. So a condition on the last token costs nothing while scanning.
import { type Lexeme, mayFollow } from "../grammar/rules/lexeme.js";
import { innerMap } from "../maps.js";
import { type Entry, isStray } from "./entry.js";

/**
 * Sorts kinds into classes: if the only condition is `after: ["A", "B"]`, A and B are one class and all
 * else is class 0, as the start of a source is. Gives a kind of each class, and each kind's class.
 */
export function classifyKinds(lexemes: readonly Lexeme[]) {
  const conditional = lexemes.filter(({ after, notAfter }) => after ?? notAfter);
  const signatureOf = (kind?: string): string =>
    conditional.map((each) => mayFollow(each, kind)).join();
  const named = new Set(
    conditional.flatMap(({ after = [], notAfter = [] }) => [after, notAfter]).flat(),
  );
  const bySignature = new Map([undefined, ...named].map((kind) => [signatureOf(kind), kind]));
  const signatures = [...bySignature.keys()];
  return {
    samples: [...bySignature.values()],
    classOf: new Map([...named].map((kind) => [kind, signatures.indexOf(signatureOf(kind))])),
  };
}

/** Numbers the lineup of a mode, after a token of the class `last`. Narrowed lineups are negative. */
export const lineupOf = (lexemes: readonly Entry[], mode: number, last: number): number =>
  mode + last * lexemes.length;

/** The `last` that `lineupOf` was given; 0 for a narrowed lineup. */
export const lastOf = (lexemes: readonly Entry[], lineup: number): number =>
  Math.max(0, Math.floor(lineup / lexemes.length));

export class Lineups {
  private readonly lists = new Map<number, readonly number[]>();
  private readonly byList = new Map<string, number>();
  private readonly narrowed = new Map<number, Map<number, number>>();

  constructor(
    private readonly lexemes: readonly Entry[],
    /** A kind of each class. */
    readonly lastKinds: readonly (string | undefined)[],
  ) {}

  /** The indexes of its lexemes, in order. The last takes any character. */
  contenders(lineup: number): readonly number[] {
    let list = this.lists.get(lineup);
    if (list === undefined) {
      const { lexemes } = this;
      const kind = this.lastKinds[lastOf(lexemes, lineup)];
      const rest = lexemes.slice(lineup % lexemes.length);
      const inMode = rest.slice(0, rest.findIndex(isStray) + 1);
      list = inMode.filter((each) => mayFollow(each, kind)).map(({ index }) => index);
      this.lists.set(lineup, list);
    }
    return list;
  }

  without(lineup: number, lexeme: number): number {
    return this.narrow(lineup, 3 * lexeme, ({ index }) => index !== lexeme);
  }

  withoutRuleOf(lineup: number, { index, rule }: Entry): number {
    return this.narrow(lineup, 3 * index + 1, (each) => each.rule !== rule);
  }

  laterThan(lineup: number, lexeme: number): number {
    return this.narrow(lineup, 3 * lexeme + 2, ({ index }) => index > lexeme);
  }

  triviaOf(lineup: number): number {
    return this.narrow(
      lineup,
      -1,
      (each) => each.skipped || each.asTrivia !== undefined || isStray(each),
    );
  }

  /** `change` is any number that tells this narrowing from the others. */
  private narrow(lineup: number, change: number, stays: (lexeme: Entry) => boolean): number {
    const known = innerMap(this.narrowed, lineup);
    let narrower = known.get(change);
    if (narrower === undefined) {
      const list = this.contenders(lineup).filter((index) => stays(this.lexemes[index] as Entry));
      narrower = this.byList.get(list.join()) ?? ~this.byList.size;
      this.byList.set(list.join(), narrower);
      this.lists.set(narrower, list);
      known.set(change, narrower);
    }
    return narrower;
  }
}
