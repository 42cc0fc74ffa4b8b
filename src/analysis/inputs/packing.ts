// Puts several probes into one input. Between two probes goes a *bridge*: text that ends the open
// token, and leads to the state in which the next probe begins. A bridge is only a guess, so the
// dialect's own rules are asked whether it holds.
import { previousAt } from "../../core/conventions.js";
import type { State } from "../../core/engine/automaton/state.js";
import { IN_MAIN } from "../../core/engine/modes.js";
import type { LexState } from "../../core/lexer-state.js";
import { codePointsOf, NONE } from "../../core/unicode.js";
import { stepsOf } from "../automaton/steps.js";
import { closingOf, openersFor } from "./closing.js";
import type { Probe } from "./probes.js";
import type { Routes } from "./routes.js";

/** The options of `derivedInputs`. */
export interface DerivedOptions {
  /** Put nothing after an Invalid token, for a lexer that stops there. */
  untilFirstError?: boolean;
  /** Give only texts in which the dialect finds no error. Each closes what it opens. */
  valid?: boolean;
}

/** Where a reading stands. */
interface Bookmark {
  /** The text that it has not read, and the code point before that. */
  readonly rest: string;
  readonly previous: number;
  readonly state: LexState;
  readonly hasMetError: boolean;
}

const JOINTS = [" ", "\n", ""];

export class Pack {
  size = 0;
  /** The probes and their bridges. */
  private body = "";
  /** With `valid`: what closes all that the body leaves open. */
  private closing = "";
  /** The place after the last token that no further text can change. None if a rule has thrown. */
  private settled: Bookmark | undefined;

  constructor(
    private readonly routes: Routes,
    private readonly options: DerivedOptions = {},
  ) {
    this.settled = {
      rest: "",
      previous: NONE,
      state: routes.model.lexicon.initial,
      hasMetError: false,
    };
  }

  get input(): string {
    return this.body + this.closing;
  }

  /** Adds the probe, if there is a bridge to it. */
  add({ start, text, isLast }: Probe): boolean {
    const { settled } = this;
    if (settled === undefined) return false;
    const { valid, untilFirstError = valid } = this.options;
    for (const bridge of this.bridges(settled, start, text)) {
      // The probe must begin a token, whatever text is added behind it later.
      const there = this.read(settled, bridge + text, isLast, text.length);
      if (there?.rest !== text || (untilFirstError && there.hasMetError)) continue;
      if (!this.passes(there, start)) continue;
      const body = this.body + bridge + text;
      // Nothing tells how far a plain parser looks, so then no token is ever settled.
      const after = this.routes.model.lexicon.incremental
        ? this.read(settled, bridge + text, false)
        : { ...settled, rest: body };
      const closing = valid ? after && this.closingOf(body, after) : "";
      if (closing === undefined) return false;
      [this.body, this.closing, this.settled] = [body, closing, after];
      this.size++;
      return true;
    }
    return false;
  }

  /** What ends the open token and leaves all modes, so that the dialect accepts the whole. */
  private closingOf(body: string, from: Bookmark): string | undefined {
    for (const ending of from.hasMetError ? [] : ["", ...this.endings(from)]) {
      if (this.read(from, ending, true)?.hasMetError !== false) continue;
      const closing =
        closingOf(this.routes, body + ending, "") ?? closingOf(this.routes, body + ending, " ");
      if (closing !== undefined) return ending + closing;
    }
    return undefined;
  }

  private *bridges(from: Bookmark, start: State, text: string): Generator<string> {
    const opened = (lead: string): string =>
      (this.options.valid ? openersFor(this.routes, lead + text) : "") + lead;
    const leads = (this.routes.leads.get(start) ?? []).map(opened);
    const openers = opened("");
    if (this.size === 0) return yield* [openers, ...leads];
    for (const ending of this.endings(from)) {
      yield ending + openers;
      const { state } = this.read(from, ending, true) ?? from;
      const way = this.routes.wayTo(({ mode }) => mode === IN_MAIN.mode, state.modes);
      if (way === undefined) continue;
      for (const joint of ["", " "]) {
        const home = [ending, ...way, ""].join(joint);
        for (const lead of leads) yield* [home + lead, `${home}${lead} `];
      }
    }
  }

  /** What may end the open token: a space, or else a way out of the state that it has come to. */
  private *endings(from: Bookmark): Generator<string> {
    yield* JOINTS;
    let state: State | undefined = this.startAt(from);
    for (const each of codePointsOf(from.rest)) {
      state &&= this.routes.model.automaton.transition(state, each).target;
    }
    for (const ending of state ? this.routes.completions(state) : []) yield* [`${ending} `, ending];
  }

  private startAt({ state, previous }: Bookmark): State {
    return this.routes.model.startIn(state, previous);
  }

  /** Whether a token begins in a state at the place: the first one, or one behind empty tokens. */
  private passes(place: Bookmark, wanted: State): boolean {
    const { lexicon } = this.routes.model;
    if (this.startAt(place) === wanted) return true;
    if (lexicon.hasOnlyModes) return false;
    const piece = { text: place.rest, previous: place.previous, isLast: true };
    for (const { start, before } of stepsOf(lexicon, piece, place.state)) {
      if (start > 0) break;
      if (this.startAt({ ...place, state: before }) === wanted) return true;
    }
    return false;
  }

  /** Reads on with more text, but begins no token at its end or in its last `spared` units. */
  private read(from: Bookmark, more: string, isLast: boolean, spared = 0): Bookmark | undefined {
    const { lexicon, conventions } = this.routes.model;
    const text = from.rest + more;
    let { hasMetError } = from;
    for (const { lexeme, start, before } of stepsOf(
      lexicon,
      { text, previous: from.previous, isLast },
      from.state,
    )) {
      if (
        lexeme === undefined ||
        (start >= text.length - spared && lexeme !== lexicon.lexemes.at(-1))
      ) {
        const previous = previousAt(text, start, conventions, from.previous);
        return { rest: text.slice(start), previous, state: before, hasMetError };
      }
      hasMetError ||= lexeme.error !== undefined;
    }
    // A rule's own code has thrown. The pack ends here, so that the throw hides no other probe.
    return undefined;
  }
}
