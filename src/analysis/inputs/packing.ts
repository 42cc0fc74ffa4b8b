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
import type { Probe } from "./probes.js";
import type { Routes } from "./routes.js";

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
  input = "";
  size = 0;
  /** The place after the last token that no further text can change. None if a rule has thrown. */
  private settled: Place | undefined = {
    rest: "",
    previous: NONE,
    modes: IN_MAIN,
    hasMetError: false,
  };

  constructor(
    private readonly routes: Routes,
    private readonly untilFirstError = false,
  ) {}

  /** Adds the probe, if there is a bridge to it. */
  add({ start, text, isLast }: Probe): boolean {
    const { settled } = this;
    if (settled === undefined) return false;
    const { incremental } = this.routes.model.lexicon;
    for (const bridge of this.bridges(settled, start)) {
      // The probe must begin a token, whatever text is added behind it later.
      const there = this.read(settled, bridge + text, isLast, text.length);
      if (there?.rest !== text || (this.untilFirstError && there.hasMetError)) continue;
      if (this.startAt(there) !== start) continue;
      this.input += bridge + text;
      this.size++;
      // Nothing tells how far a plain parser looks, so then no token is ever settled.
      this.settled = incremental
        ? this.read(settled, bridge + text, false)
        : { ...settled, rest: this.input };
      return true;
    }
    return false;
  }

  private *bridges(from: Place, start: State): Generator<string> {
    const leads = this.routes.leads.get(start) ?? [];
    if (this.size === 0) return yield* ["", ...leads];
    for (const ending of this.endings(from)) {
      yield ending;
      const { modes } = this.read(from, ending, true) ?? from;
      const way = this.routes.wayToMain(modes);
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
