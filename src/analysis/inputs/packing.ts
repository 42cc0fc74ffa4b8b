// Puts several probes into one input. Between two probes goes a *bridge*: text that ends the open
// token, and leads to the state in which the next probe begins. A bridge is only a guess, so the
// dialect's own rules are asked whether it holds.
import { previousAt } from "../../core/conventions.js";
import type { Entry } from "../../core/engine/lexicon.js";
import { UNDECIDED } from "../../core/engine/matcher.js";
import { IN_MAIN, type ModeStack, modesAfter } from "../../core/engine/modes.js";
import { Scanner } from "../../core/engine/scanner.js";
import type { State } from "../../core/engine/state.js";
import { codePointsOf, NONE } from "../../core/unicode.js";
import { accepts } from "../automaton/model.js";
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
interface Place {
  /** The text that it has not read, and the code point before that. */
  readonly rest: string;
  readonly previous: number;
  readonly modes: ModeStack;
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
  private settled: Place | undefined = {
    rest: "",
    previous: NONE,
    modes: IN_MAIN,
    hasMetError: false,
  };

  constructor(
    private readonly routes: Routes,
    private readonly options: DerivedOptions = {},
  ) {}

  get input(): string {
    return this.body + this.closing;
  }

  /** Adds the probe, if there is a bridge to it. */
  add({ start, text, isLast }: Probe): boolean {
    const { settled } = this;
    if (settled === undefined) return false;
    const { valid, untilFirstError = valid } = this.options;
    for (const bridge of this.bridges(settled, start)) {
      // The probe must begin a token, whatever text is added behind it later.
      const there = this.read(settled, bridge + text, isLast, text.length);
      if (there?.rest !== text || (untilFirstError && there.hasMetError)) continue;
      if (this.startAt(there) !== start) continue;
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
  private closingOf(body: string, from: Place): string | undefined {
    for (const ending of from.hasMetError ? [] : ["", ...this.endings(from)]) {
      const end = this.read(from, ending, true);
      if (end === undefined || end.hasMetError) continue;
      const way = this.routes.wayTo(({ opening }) => opening === undefined, end.modes) ?? [];
      const closings = ["", " "].map((joint) => [ending, ...way].join(joint));
      const closing = closings.find((each) => accepts(this.routes.model.dialect, body + each));
      if (closing !== undefined) return closing;
    }
    return undefined;
  }

  private *bridges(from: Place, start: State): Generator<string> {
    const leads = this.routes.leads.get(start) ?? [];
    if (this.size === 0) return yield* ["", ...leads];
    for (const ending of this.endings(from)) {
      yield ending;
      const { modes } = this.read(from, ending, true) ?? from;
      const way = this.routes.wayTo(({ mode }) => mode === IN_MAIN.mode, modes);
      if (way === undefined) continue;
      for (const joint of ["", " "]) {
        const home = [ending, ...way, ""].join(joint);
        for (const lead of leads) yield* [home + lead, `${home}${lead} `];
      }
    }
  }

  /** What may end the open token: a space, or else a way out of the state that it has come to. */
  private *endings(from: Place): Generator<string> {
    yield* JOINTS;
    let state: State | undefined = this.startAt(from);
    for (const each of codePointsOf(from.rest)) {
      state &&= this.routes.model.automaton.transition(state, each).target;
    }
    for (const ending of state ? this.routes.completions(state) : []) yield* [`${ending} `, ending];
  }

  private startAt({ modes, previous }: Place): State {
    return this.routes.model.automaton.start(modes.mode, previous);
  }

  /** Reads on with more text, but begins no token in its last `spared` units. */
  private read(from: Place, more: string, isLast: boolean, spared = 0): Place | undefined {
    const { lexicon } = this.routes.model;
    const text = from.rest + more;
    const scanner = new Scanner(lexicon, { text, previous: from.previous, isLast });
    let { modes, hasMetError } = from;
    let at = 0;
    try {
      while (at < text.length - spared || at === scanner.byteOrderMarkAt) {
        const index = scanner.read(at, modes.mode);
        if (index === UNDECIDED) break;
        const lexeme = lexicon.lexemes[index] as Entry;
        modes = modesAfter(lexeme, modes, 0, 0);
        hasMetError ||= lexeme.error !== undefined;
        at = scanner.end;
      }
    } catch {
      // A rule's own code has thrown. The pack ends here, so that the throw hides no other probe.
      return undefined;
    }
    const previous = previousAt(text, at, lexicon.conventions, from.previous);
    return { rest: text.slice(at), previous, modes, hasMetError };
  }
}
