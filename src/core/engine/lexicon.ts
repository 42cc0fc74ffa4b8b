// A dialect's rules, laid out for scanning: all lexemes in one list, mode after mode.
import type { Conventions } from "../conventions.js";
import type { Wording } from "../diagnostics/explain.js";
import { anyChar, literal } from "../grammar/patterns/characters.js";
import { endOfInput } from "../grammar/patterns/combinators.js";
import type { Shape } from "../grammar/patterns/shape.js";
import type { Layout } from "../grammar/rules/layout.js";
import { type Lexeme, lexeme, needsNoConfirming } from "../grammar/rules/lexeme.js";
import { MAIN } from "../grammar/rules/rule-set.js";
import { type LexState, lexState, NO_EMPTY_MATCHES } from "../lexer-state.js";
import { codePointAt, foldCase, NONE } from "../unicode.js";
import { Automaton, LIMITS, type Limits } from "./automaton/automaton.js";
import { DenseTable } from "./automaton/dense-table.js";
import type { Entry } from "./entry.js";
import { classifyKinds, Lineups } from "./lineups.js";
import { IN_MAIN } from "./modes.js";

/** A definition that has been checked. */
export interface CheckedDefinition {
  readonly id: string;
  /** Each mode's rules, the main mode first. */
  readonly modes: Readonly<
    Record<string, Readonly<Record<string, { lexemes: readonly Lexeme[] }>>>
  >;
  /** The kind of the end token. */
  readonly end: string | null;
  readonly conventions: Conventions;
  readonly wording?: Wording;
  readonly match?: "first" | "longest";
  readonly layout?: Layout | undefined;
  readonly context?: unknown;
}

const stray = lexeme({ kind: "Invalid", error: "invalid-character", pattern: anyChar });
const byteOrderMark = lexeme({ kind: "ByteOrderMark", skipped: true, pattern: literal("\ufeff") });

export class Lexicon {
  readonly id: string;
  readonly conventions: Conventions;
  readonly wording: Wording;
  readonly isLongest: boolean;
  readonly layout: Layout | undefined;
  readonly hasContext: boolean;
  /**
   * The modes' lexemes. Then come those that no rule's match gives by itself: the layout's newlines
   * as trivia, the tokens that it supplies, and last the byte-order mark.
   */
  readonly lexemes: readonly Entry[];
  /** The index of the first lexeme that the layout supplies. */
  readonly supplied: number;
  readonly end: Entry | undefined;
  readonly lineups: Lineups;
  /** The state at the start of a source. */
  readonly initial: LexState;
  /** Whether any rule has `after` or `notAfter`. */
  readonly hasConditions: boolean;
  /** Whether its state is a stack of modes and no more. */
  readonly hasOnlyModes: boolean;
  /** Whether it has not even modes. */
  readonly isStateless: boolean;
  /** Whether it is known how far each rule looks, so that a part of a text can be scanned alone. */
  readonly incremental: boolean;
  private built: { automaton: Automaton; denseTable: DenseTable } | undefined;

  constructor(
    { id, modes, end, conventions, wording = {}, match, layout, context }: CheckedDefinition,
    private readonly limits: Limits = LIMITS,
  ) {
    this.id = id;
    this.conventions = conventions;
    this.wording = wording;
    this.isLongest = match === "longest";
    this.layout = layout;
    this.hasContext = context !== undefined;
    this.initial = lexState({ ...NO_EMPTY_MATCHES, context }, IN_MAIN, 0, layout?.initial);

    const firsts = new Map<string | undefined, number>();
    const listed: [Lexeme, modeName: string][] = [];
    for (const [name, rules] of Object.entries(modes)) {
      firsts.set(name, listed.length);
      for (const { lexemes } of Object.values(rules)) {
        for (const each of lexemes) listed.push([each, name]);
      }
      listed.push([stray, name]);
    }
    const { samples, classOf } = classifyKinds(listed.map(([each]) => each));
    this.hasConditions = samples.length > 1;

    const doubles = new Map<number, number>();
    for (const [index, [each, name]] of listed.entries()) {
      if (each.kind !== layout?.newline || each.skipped) continue;
      const trivia = { kind: "Whitespace", skipped: true, value: undefined, fields: undefined };
      doubles.set(index, listed.push([{ ...each, ...trivia }, name]) - 1);
    }
    const originals = new Map([...doubles].map(([newline, double]) => [double, newline]));
    this.supplied = listed.length;
    for (const { kind, error } of layout?.supplies ?? []) {
      // The newline that the end of input supplies gets the `value` and `fields` of the rule for newlines.
      const [{ value, fields } = stray] =
        listed.find(([each]) => each.kind === kind && !error) ?? [];
      listed.push([
        lexeme({ kind, error, value, fields, pattern: literal(""), spelling: "" }),
        MAIN,
      ]);
    }
    listed.push([byteOrderMark, MAIN]);

    const entry = ([given, modeName]: [Lexeme, string], index: number): Entry => {
      const each = lexeme(given);
      const { kind, skipped, pop, next, push } = each;
      const isIn = (kinds?: readonly string[]): number =>
        Number(!skipped && !!kinds?.includes(kind));
      const asTrivia = doubles.get(index);
      const bracket = isIn(layout?.open) - isIn(layout?.close);
      const isSimple =
        needsNoConfirming(each) &&
        !(pop || each.update || push !== undefined) &&
        // The mode after a run is read off its last token, so trivia that changes the mode would be missed.
        !(next !== undefined && (skipped || asTrivia !== undefined)) &&
        // Within brackets a newline is trivia, which `after` must not see. The table knows no brackets.
        !(asTrivia !== undefined && this.hasConditions);
      return Object.assign(each, {
        index,
        mode: firsts.get(modeName) as number,
        modeName,
        changesMode: pop || (next ?? push) !== undefined,
        nextMode: firsts.get(next),
        pushedMode: firsts.get(push),
        last: classOf.get(kind) ?? 0,
        bracket,
        asTrivia,
        original: originals.get(index) ?? index,
        isSimple,
        initial: initialOf(each.shape),
      });
    };
    this.lexemes = listed.map(entry);
    this.end =
      end === null
        ? undefined
        : entry([lexeme({ kind: end, pattern: endOfInput }), MAIN], listed.length);
    this.lineups = new Lineups(this.lexemes, samples);
    this.incremental = !this.lexemes.some(({ shape }) => shape.hasPlainPart);
    this.hasOnlyModes =
      !(layout || this.hasContext) &&
      !this.hasConditions &&
      !this.lexemes.some(({ empty }) => empty);
    this.isStateless = this.hasOnlyModes && !this.lexemes.some(({ changesMode }) => changesMode);
  }

  /** Built on first use, so that defining a dialect costs little. */
  get engine(): { automaton: Automaton; denseTable: DenseTable } {
    if (this.built === undefined) {
      const { lexemes, lineups, conventions, limits, isLongest } = this;
      const contenders = (lineup: number) => lineups.contenders(lineup);
      const automaton = new Automaton(lexemes, contenders, conventions, limits, isLongest);
      this.built = { automaton, denseTable: new DenseTable(automaton, lexemes) };
    }
    return this.built;
  }
}

function initialOf(shape: Shape): number {
  const [first = shape] = shape.type === "sequence" ? shape.parts : [];
  return first.type === "text" ? foldCase(codePointAt(first.text, 0)) : NONE;
}
