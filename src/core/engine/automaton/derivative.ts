// What is left of a pattern after one more character: its derivative. The automaton's states are
// made of these, so this file is where Parsimmon's way of choosing is written down.
//
// [Note: guards] Parsimmon tries one option to its end, then backs up and tries the next. A scanner
// that never backs up must follow all options at once, as *threads*. A later option gets a guard:
// it counts only if the earlier one, followed alongside it, turns out to fail. After an `a`,
//
//     seq(alt("ab", "a"), "b")    has the threads    "b" "b"    and    "b" unless "b"
//
// so `ab` does not match, just as in Parsimmon. A lookahead is a guard too. Threads are kept in
// order, and the first that succeeds wins, so no guard is needed where nothing after it can fail.
import { asCodePoint, type Conventions, startsLine } from "../../conventions.js";
import { includes } from "../../grammar/patterns/character-set.js";
import { lineBreakOf } from "../../grammar/patterns/lines.js";
import { shapeOf } from "../../grammar/patterns/pattern.js";
import { anyCharacter, type Shape, type ShapeOf } from "../../grammar/patterns/shape.js";
import { trieOf } from "../../grammar/patterns/trie.js";
import { innerMap } from "../../maps.js";
import { NONE, unitsOf } from "../../unicode.js";
import type { Classes } from "./alphabet.js";
import type { Character } from "./character.js";

/** What a thread has yet to match: the rest of a shape, and then the next continuation. */
export interface Continuation {
  readonly id: number;
  readonly shape: Shape;
  /** The parts, rounds or units that are done; a node of a trie; or a depth of nesting. */
  readonly progress: number;
  readonly next: Continuation;
  readonly cannotFail: boolean;
}

const sentinel = (id: number, cannotFail: boolean) => ({ id, cannotFail }) as Continuation;

/** Nothing is left to match. */
export const DONE = sentinel(0, true);
/** The shape ended before the character, which is left for what follows. */
export const ENDED = sentinel(1, true);
/** No derivative can tell: it takes a plain parser, or a pattern that is made while scanning. */
export const UNKNOWN = sentinel(2, false);

export interface Thread {
  readonly rest: Continuation;
  /** The thread fails if any of these succeeds. Sorted by id. */
  readonly guards: readonly Guard[];
}

/** A thread of which only success matters. Equal guards are one object. */
export interface Guard extends Thread {
  readonly id: number;
}

/** In place of the next code point: it has not come yet. */
export const UNSEEN = -3;

export const NO_GUARDS: readonly Guard[] = [];

const unguarded = (rest: Continuation): Thread[] => [{ rest, guards: NO_GUARDS }];
const [ENDS, UNKNOWABLE] = [unguarded(ENDED), unguarded(UNKNOWN)];

/** Past these, a step is not worth working out. The first is for the call stack's sake. */
const MAX_DEPTH = 300;
const MAX_WORK = 300_000;

/** Estimates for V8, with their keys. */
const CONTINUATION_BYTES = 150;
const GUARD_BYTES = 240;
const THREAD_BYTES = 120;

/** A step that has been worked out. See [Note: alike]. */
interface KnownStep {
  readonly previous: number;
  readonly alike: Classes;
  readonly threads: readonly Thread[];
  readonly other: KnownStep | undefined;
}

type Memo = Map<Shape | Continuation | Guard, KnownStep>;

export class Derivatives {
  /** The effort of the latest step, in shapes visited and threads made. */
  work = 0;
  /** The memory of the continuations and guards that are kept. */
  bytes = 0;
  private continuations = new Map<Shape, Map<string, Continuation>>();
  private guards = new Map<string, Guard>();
  /** Many states have a thread in common, such as that of a name. */
  private acrossSteps: Memo = new Map();
  private lastId = UNKNOWN.id;

  private previous = NONE;
  private character!: Character;
  private depth = 0;
  /**
   * The memo in use: `acrossSteps`, or a new one for a rare character, whose class has no bit in
   * `alike`.
   */
  private memo = this.acrossSteps;

  constructor(private readonly conventions: Conventions) {}

  get gaveUp(): boolean {
    return this.work > MAX_WORK;
  }

  /** Threads that were made before stay good, as ids are never used again. */
  forget(): void {
    this.continuations = new Map();
    this.guards = new Map();
    this.acrossSteps = new Map();
    this.bytes = 0;
  }

  whole(shape: Shape): Continuation {
    return this.remainder(shape, 0, DONE, shape.cannotFail);
  }

  beginStep(previous: number, character: Character): void {
    this.previous = previous;
    this.character = character;
    this.work = 0;
    this.depth = 0;
    this.memo = character.own === 0n ? new Map() : this.acrossSteps;
  }

  /** The threads that one becomes in this step. */
  step(rest: Continuation, guards: readonly Guard[]): readonly Thread[] {
    if (guards.length === 0) return this.stepOver(rest);
    const left: Guard[] = [];
    for (const guard of guards) {
      const after = this.once(guard, () => this.asGuards(this.step(guard.rest, guard.guards)));
      for (const each of after) left.push(each as Guard);
    }
    const threads = this.guarded(ENDS, left);
    return threads.some(hasEnded) ? this.followed(threads, this.stepOver(rest)) : threads;
  }

  private stepOver(rest: Continuation): readonly Thread[] {
    if (rest === DONE) return ENDS;
    return this.once(rest, () => {
      let threads: readonly Thread[] = ENDS;
      for (let part = rest; part !== DONE && threads.some(hasEnded); part = part.next) {
        if (part === UNKNOWN) return UNKNOWABLE;
        threads = this.followed(threads, this.derive(part.shape, part.progress, part.next));
      }
      return threads;
    });
  }

  private derive(shape: Shape, progress: number, next: Continuation): readonly Thread[] {
    if (this.depth > MAX_DEPTH) this.work = MAX_WORK;
    if (++this.work > MAX_WORK) return UNKNOWABLE;
    this.depth++;
    const threads = this.deriveForm(shape, progress, next);
    this.depth--;
    return threads;
  }

  private deriveForm(shape: Shape, progress: number, next: Continuation): readonly Thread[] {
    switch (shape.type) {
      case "text":
        return this.text(shape, progress, next);
      case "set":
        if (this.character.codePoint === UNSEEN) return UNKNOWABLE;
        return this.character.isIn(shape.set) ? unguarded(next) : [];
      case "longest":
      case "unfinished":
        return this.vocabulary(shape, progress, next);
      case "sequence":
        return this.sequence(shape as ShapeOf<"sequence">, progress, next);
      case "choice":
        return this.choice(shape.parts, () => next);
      case "repeat":
        return this.repeat(shape, progress, next);
      case "lookahead": {
        const absent = this.guarded(ENDS, this.success(shape.body));
        return shape.negated ? absent : this.guarded(ENDS, this.asGuards(absent));
      }
      case "lookbehind":
        return includes(shape.set, asCodePoint(this.previous)) ? ENDS : [];
      case "lineStart": {
        if (this.character.codePoint === UNSEEN) return UNKNOWABLE;
        return startsLine(this.previous, () => this.character.read(), this.conventions) ? ENDS : [];
      }
      case "lineBreak":
        return this.derive(shapeOf(lineBreakOf(this.conventions)), 0, next);
      case "nested":
        return this.nested(shape, progress, next);
      case "closedBy":
      case "fromContext":
        return this.followed(this.derive(shape.open, 0, UNKNOWN), UNKNOWABLE);
      case "regex":
      case "shared": {
        // The memo also holds the steps of threads, which go on into `next`. No thread has the progress -1.
        const key = this.remainder(shape, -1, next, false);
        return this.once(key, () => withoutRepeats(this.derive(shape.body, 0, next)));
      }
      case "plain":
        return UNKNOWABLE;
    }
  }

  private text(shape: ShapeOf<"text">, at: number, next: Continuation): readonly Thread[] {
    if (shape.text === "") return ENDS;
    if (this.character.codePoint === UNSEEN) return UNKNOWABLE;
    if (!this.character.continues(shape, at)) return [];
    const done = at + unitsOf(this.character.codePoint);
    return unguarded(done === shape.text.length ? next : this.remainder(shape, done, next, false));
  }

  private vocabulary(
    shape: ShapeOf<"longest" | "unfinished">,
    node: number,
    next: Continuation,
  ): readonly Thread[] {
    if (this.character.codePoint === UNSEEN) return UNKNOWABLE;
    const trie = trieOf(shape);
    const { character } = this;
    if (shape.wholeWord) character.isIn(shape.wholeWord);
    const shorter = trie.endsBefore(node, character.codePoint) ? ENDS : [];
    if (!character.passes((each) => trie.child(node, each) !== undefined)) return shorter;

    const child = trie.child(node, character.codePoint) as number;
    const isWhole = trie.alwaysEnds(child);
    const longer = (then: Continuation): Thread[] =>
      unguarded(
        isWhole && !trie.goesOn(child) ? then : this.remainder(shape, child, then, isWhole),
      );
    const guards = next.cannotFail || shorter.length === 0 ? [] : this.asGuards(longer(DONE));
    return [...longer(next), ...this.guarded(shorter, guards)];
  }

  private sequence(
    shape: ShapeOf<"sequence">,
    done: number,
    next: Continuation,
  ): readonly Thread[] {
    const { parts } = shape;
    const after = (count: number): Continuation => {
      const part = parts[count];
      if (part === undefined) return next;
      if (count === parts.length - 1) return this.remainder(part, 0, next, part.cannotFail);
      return this.remainder(
        shape,
        count,
        next,
        parts.findLastIndex((each) => !each.cannotFail) < count,
      );
    };
    let threads: readonly Thread[] = ENDS;
    for (let index = done; index < parts.length && threads.some(hasEnded); index++) {
      threads = this.followed(threads, this.derive(parts[index] as Shape, 0, after(index + 1)));
    }
    return threads;
  }

  /** See [Note: guards]. */
  private choice(options: readonly Shape[], after: (index: number) => Continuation): Thread[] {
    const threads: Thread[] = [];
    const earlier: Guard[] = [];
    for (const [index, option] of options.entries()) {
      const next = after(index);
      const own = this.derive(option, 0, next);
      if (own.length === 0) continue;
      for (const thread of this.guarded(own, earlier)) threads.push(thread);
      if (!next.cannotFail) earlier.push(...this.success(option));
    }
    return threads;
  }

  private repeat(shape: ShapeOf<"repeat">, rounds: number, next: Continuation): readonly Thread[] {
    const { body, min, max } = shape;
    if (max === 0) return ENDS;
    const done = max === Infinity ? Math.min(rounds + 1, min) : rounds + 1;
    const more =
      done === max ? next : this.remainder(shape, done, next, done >= min || body.cannotFail);
    // A round that takes nothing, as in `optional("a").times(9)`, ends the repeat: later ones would
    // do the same.
    const again = this.derive(body, 0, more);
    if (rounds < min) return again;
    const guards = more.cannotFail || again.length === 0 ? [] : this.success(body);
    return [...again, ...this.guarded(ENDS, guards)];
  }

  private nested(shape: ShapeOf<"nested">, depth: number, next: Continuation): readonly Thread[] {
    const at = (level: number): Continuation => this.remainder(shape, level, next, false);
    if (depth === 0) return this.derive(shape.open, 0, at(1));
    const after = [depth === 1 ? next : at(depth - 1), at(depth + 1), at(depth)];
    return this.choice(
      [shape.close, shape.open, anyCharacter],
      (index) => after[index] as Continuation,
    );
  }

  /** The guards that succeed if the shape matches here. */
  private success(shape: Shape): readonly Guard[] {
    return this.once(shape, () => this.asGuards(this.derive(shape, 0, DONE))) as Guard[];
  }

  /** Puts `following` in the place of each thread that has ended. */
  private followed(threads: readonly Thread[], following: readonly Thread[]): readonly Thread[] {
    if (threads === ENDS) return following;
    const all: Thread[] = [];
    for (const thread of threads) {
      if (!hasEnded(thread)) all.push(thread);
      else for (const each of this.guarded(following, thread.guards)) all.push(each);
    }
    return all;
  }

  private guarded(threads: readonly Thread[], added: readonly Guard[]): readonly Thread[] {
    if (added.length === 0 || threads.length === 0) return threads;
    this.work += threads.length * added.length;
    if (added.some(isCertain)) return [];
    if (this.gaveUp || added.some(({ rest }) => rest === UNKNOWN)) return UNKNOWABLE;
    // An UNKNOWN thread gets no guards. The threads behind it are dropped, so if it failed none
    // would be left.
    return threads.map(({ rest, guards }) => ({
      rest,
      guards:
        rest === UNKNOWN
          ? NO_GUARDS
          : [...new Set([...guards, ...added])].sort((a, b) => a.id - b.id),
    }));
  }

  private asGuards(threads: readonly Thread[]): Guard[] {
    return withoutRepeats(threads).map(({ rest, guards }) =>
      this.guardOf(rest.cannotFail ? DONE : rest, guards),
    );
  }

  private guardOf(rest: Continuation, guards: readonly Guard[]): Guard {
    const key = keyOf({ rest, guards });
    let guard = this.guards.get(key);
    if (guard === undefined) {
      guard = { id: ++this.lastId, rest, guards };
      this.guards.set(key, guard);
      this.bytes += GUARD_BYTES + 16 * guards.length;
    }
    return guard;
  }

  private remainder(
    shape: Shape,
    progress: number,
    next: Continuation,
    cannotFail: boolean,
  ): Continuation {
    const known = innerMap(this.continuations, shape);
    const key = `${progress} ${next.id}`;
    let rest = known.get(key);
    if (rest === undefined) {
      rest = {
        id: ++this.lastId,
        shape,
        progress,
        next,
        cannotFail: cannotFail && next.cannotFail,
      };
      known.set(key, rest);
      this.bytes += CONTINUATION_BYTES;
    }
    return rest;
  }

  private once(
    key: Shape | Continuation | Guard,
    find: () => readonly Thread[],
  ): readonly Thread[] {
    return this.recall(key) ?? this.remember(key, find);
  }

  private recall(key: Shape | Continuation | Guard): readonly Thread[] | undefined {
    const { character, previous } = this;
    for (let known = this.memo.get(key); known !== undefined; known = known.other) {
      if (known.previous === previous && (known.alike & character.own) === character.own) {
        character.alike &= known.alike;
        this.work += known.threads.length;
        return known.threads;
      }
    }
    return undefined;
  }

  private remember(
    key: Shape | Continuation | Guard,
    find: () => readonly Thread[],
  ): readonly Thread[] {
    const { character, previous, memo, work } = this;
    const before = character.alike;
    character.alike = character.known;
    const threads = find();
    const { alike } = character;
    character.alike &= before;
    if ((this.work - work > 1 || threads.length === 0) && !this.gaveUp) {
      memo.set(key, { previous, alike, threads, other: memo.get(key) });
      if (memo === this.acrossSteps) {
        for (const { guards } of threads) this.bytes += THREAD_BYTES + 8 * guards.length;
        this.bytes += THREAD_BYTES;
      }
    }
    return threads;
  }
}

const hasEnded = ({ rest }: Thread): boolean => rest === ENDED;

/** Whether it succeeds whatever comes. */
export const isCertain = ({ rest, guards }: Thread): boolean =>
  rest.cannotFail && guards.length === 0;

export const keyOf = ({ rest, guards }: Thread): string =>
  guards.reduce((key, { id }) => `${key}!${id}`, String(rest.id));

/** Drops each thread that can succeed only if an earlier one does. That keeps the states finite. */
export function withoutRepeats<T extends Thread>(threads: readonly T[]): readonly T[] {
  if (threads.length < 2) return threads;
  const seen = new Map<Continuation, (readonly Guard[])[]>();
  return threads.filter(({ rest, guards }) => {
    const earlier = seen.get(rest) ?? [];
    if (earlier.some((fewer) => fewer.every((guard) => guards.includes(guard)))) return false;
    seen.set(rest, [...earlier, guards]);
    return true;
  });
}
