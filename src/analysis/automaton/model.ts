// A dialect's automaton, set up for walking: with no budget, and made finite. Nesting, closers and
// plain parsers are beyond a finite automaton, so there are two views of them. The *proof* view
// says "unknown" where one begins. The *sample* view stands in for each with a few of its texts.

import type { Conventions } from "../../core/conventions.js";
import type { Dialect } from "../../core/dialect.js";
import type { TokenTable } from "../../core/drivers/table.js";
import { Automaton, type Limits } from "../../core/engine/automaton/automaton.js";
import type { State } from "../../core/engine/automaton/state.js";
import { type Entry, isStray } from "../../core/engine/entry.js";
import { Lexicon } from "../../core/engine/lexicon.js";
import { lineupOf } from "../../core/engine/lineups.js";
import { unlessThrown } from "../../core/errors.js";
import { alteredMember } from "../../core/genuine.js";
import {
  allParts,
  anyCharacter,
  choice,
  exactly,
  lookahead,
  negation,
  nestedAs,
  repeat,
  type Shape,
  type ShapeOf,
  sequence,
  shape,
  through,
} from "../../core/grammar/patterns/shape.js";
import type { Lexeme } from "../../core/grammar/rules/lexeme.js";
import { MAIN } from "../../core/grammar/rules/rule-set.js";
import type { LexState } from "../../core/lexer-state.js";
import { P } from "../../core/parsimmon.js";
import { type CharacterClass, classesOf } from "./classes.js";
import { seededChoices, textOf } from "./random-text.js";

export const UNLIMITED: Limits = { cacheBytes: Infinity, credit: Infinity };

type View = "proof" | "sample";

/** The rules of every mode. Only public members are read, so any copy of twinlex may have made it. */
export function modesOf(dialect: Dialect): Dialect["modes"] {
  if (typeof dialect?.rules !== "object")
    throw new TypeError('Expected a dialect, such as dialect("uexl").');
  const altered = alteredMember(dialect);
  if (altered !== undefined) {
    throw new TypeError(
      `"${dialect.id}" is no dialect but a copy of one with another ${altered}, so its rules do not tell what it does. Change a dialect with extend.`,
    );
  }
  if (dialect.modes === undefined) {
    throw new TypeError(
      `The dialect "${dialect.id}" comes from a version of twinlex whose rules cannot be analysed. Update that copy.`,
    );
  }
  return { [MAIN]: dialect.rules, ...dialect.modes };
}

/** All the tokens of a text; or none, if a rule's own code throws on it. */
export const tableOf = (dialect: Dialect, text: string): TokenTable | undefined =>
  unlessThrown(() => dialect.scan(text, { trivia: true }));

/** Whether the dialect finds no error in a text, and no rule's own code throws on it. */
export const accepts = (dialect: Dialect, text: string): boolean =>
  unlessThrown(() => dialect.diagnose(text))?.length === 0;

/** All of a lexer's state that decides which lexemes compete. */
export interface Standing extends Pick<LexState, "last" | "spent"> {
  readonly mode: number;
}

export class Model {
  /** The means to scan with the dialect's own rules. */
  readonly lexicon: Lexicon;
  /** The lexemes of the modes as they were declared, and the same with the view's shapes. */
  readonly declared: readonly Entry[];
  readonly lexemes: readonly Entry[];
  /** The tokens that the layout may supply. */
  readonly supplied: readonly Entry[];
  readonly automaton: Automaton;
  readonly conventions: Conventions;
  private knownClasses: CharacterClass[] | undefined;

  constructor(
    readonly dialect: Dialect,
    view: View,
  ) {
    const modes = modesOf(dialect);
    const {
      id,
      end,
      lineEnds,
      byteOrderMark,
      columns = "codepoint",
      match,
      layout,
      context,
    } = dialect;
    const conventions = { lineEnds, byteOrderMark, columns };
    this.conventions = conventions;
    this.lexicon = new Lexicon({ id, end, conventions, modes, match, layout, context });
    const { lexemes, supplied, lineups, isLongest } = this.lexicon;
    this.supplied = lexemes.slice(supplied, -1);
    this.declared = lexemes.slice(0, supplied).filter(({ index, original }) => index === original);
    this.lexemes = this.declared.map((each) => lexemeInView(each, view));
    // The byte-order mark is in no lineup, but gets a class of its own.
    const all = [...this.lexemes, lexemes.at(-1) as Entry];
    this.automaton = new Automaton(
      all,
      (lineup) => lineups.contenders(lineup),
      conventions,
      UNLIMITED,
      isLongest,
    );
  }

  get classes(): readonly CharacterClass[] {
    this.knownClasses ??= classesOf(this.automaton.alphabet);
    return this.knownClasses;
  }

  lineupIn({ mode, last, spent }: Standing): number {
    const { lexemes, lineups } = this.lexicon;
    return spent.reduce(
      (lineup, each) => lineups.without(lineup, each),
      lineupOf(lexemes, mode, last),
    );
  }

  /** The state in which the automaton begins a token. */
  startIn({ modes, last, spent }: LexState, previous: number): State {
    return this.automaton.start(this.lineupIn({ mode: modes.mode, last, spent }), previous);
  }
}

/** Remembers what a function gives for each object. */
export function memoized<Key extends object, Value>(
  make: (key: Key) => Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as Value;
  };
}

/** Remembers what a function gives for each dialect, and refuses anything else. */
export function perDialect<Value>(make: (dialect: Dialect) => Value): (dialect: Dialect) => Value {
  const remembered = memoized(make);
  return (dialect) => modesOf(dialect) && remembered(dialect);
}

export const proofModel = perDialect((dialect) => new Model(dialect, "proof"));
export const sampleModel = perDialect((dialect) => new Model(dialect, "sample"));

/** For each type of shape that is beyond a finite automaton: what a user knows it as. */
const OBSTACLES: Record<Shape["type"], string | undefined> = {
  text: undefined,
  set: undefined,
  lookbehind: undefined,
  longest: undefined,
  unfinished: undefined,
  sequence: undefined,
  choice: undefined,
  repeat: undefined,
  lookahead: undefined,
  lineStart: undefined,
  lineBreak: undefined,
  regex: undefined,
  shared: undefined,
  nested: "`nested`",
  closedBy: "`closedBy`",
  fromContext: "`fromContext`",
  plain: "a plain parser",
};

const obstacleIn = memoized((whole: Shape) =>
  [...allParts([whole])].map(({ type }) => OBSTACLES[type]).find(Boolean),
);

/** What keeps the automaton from knowing where a lexeme matches, in words; or nothing. */
export function obstacleOf({ shape: whole, within, when }: Lexeme): string | undefined {
  if (whole.hasPlainPart) return "a plain parser";
  if (within !== undefined) return "`within`";
  if (when !== undefined) return "`when`";
  return obstacleIn(whole);
}

const unknown = shape({ type: "plain", parser: P.fail("unknown") });
const SAMPLE_DEPTH = 3;

/** A walk also asks who wins at the end of input. So the stray matches there, and a plain parser does not. */
function lexemeInView(lexeme: Entry, view: View): Entry {
  if (isStray(lexeme)) return { ...lexeme, shape: repeat(anyCharacter, 0, 1) };
  const seen = inView(lexeme.shape, view);
  return {
    ...lexeme,
    ...(view === "sample" && { when: undefined, within: undefined }),
    shape: seen.hasPlainPart && !lexeme.empty ? sequence(lookahead(anyCharacter), seen) : seen,
  };
}

function inView(given: Shape, view: View): Shape {
  if (obstacleIn(given) === undefined) return given;
  const inner = (part: Shape): Shape => inView(part, view);
  switch (given.type) {
    case "sequence":
    case "choice":
      return (given.type === "choice" ? choice : sequence)(...given.parts.map(inner));
    case "repeat":
      return repeat(inner(given.body), given.min, given.max);
    case "lookahead":
      return (given.negated ? negation : lookahead)(inner(given.body));
    case "nested":
      return view === "proof"
        ? sequence(inner(given.open), unknown)
        : unrolled({ open: inner(given.open), close: inner(given.close) }, SAMPLE_DEPTH);
    case "closedBy":
      return view === "proof" ? sequence(inner(given.open), unknown) : someLiterals(given, inner);
    case "fromContext":
    case "plain":
      return view === "proof" ? (given.type === "plain" ? given : unknown) : choice();
    case "text":
    case "set":
    case "lookbehind":
    case "longest":
    case "unfinished":
    case "lineStart":
    case "lineBreak":
    case "regex":
    case "shared":
      return given;
  }
}

const unrolled = (brackets: { open: Shape; close: Shape }, depth: number): Shape =>
  nestedAs(brackets, depth > 1 ? unrolled(brackets, depth - 1) : undefined);

function someLiterals(enclosed: ShapeOf<"closedBy">, inner: (part: Shape) => Shape): Shape {
  const choose = seededChoices(1);
  const tried = Array.from({ length: 20 }, () => textOf(enclosed.open, choose, "tame"));
  const byLength = new Map(tried.map((text) => [text.length, text]));
  const openings = [...byLength.values()]
    .sort((a, b) => a.length - b.length)
    .slice(0, 3)
    .reverse();
  return choice(
    ...openings.flatMap((text) => {
      const closer = unlessThrown(() => enclosed.closer(text));
      return closer ? sequence(exactly(text), through(inner(closer))) : [];
    }),
  );
}
