// The routes through a dialect's automaton, for making test inputs: every state that a text can
// reach, how to get to it, and the ways to end a token from there.
import { previousAt } from "../../core/conventions.js";
import type { Dialect } from "../../core/dialect.js";
import { HERE, type State } from "../../core/engine/automaton/state.js";
import { type Entry, isStray } from "../../core/engine/entry.js";
import { modesAfter } from "../../core/engine/modes.js";
import { whole } from "../../core/engine/piece.js";
import type { LexState, ModeStack } from "../../core/lexer-state.js";
import { innerMap } from "../../core/maps.js";
import { isSameData } from "../../core/plain-data.js";
import { NONE } from "../../core/unicode.js";
import { Graph, type Vertex } from "../automaton/graph.js";
import { inLockstep } from "../automaton/lockstep.js";
import { type Model, perDialect, sampleModel } from "../automaton/model.js";
import { seededChoices, textOf } from "../automaton/random-text.js";
import { advance, characterOf, hasVerdict, type Progress } from "../automaton/run.js";
import { stepsOf } from "../automaton/steps.js";
import { layoutTexts } from "./layout-texts.js";

/** A state that only a longer text leads to is left out. */
const MAX_LENGTH = 1100;
const MAX_PAIRS = 50;
const MAX_LEADS = 8;
const MAX_WAYS = 100;
/** How many contexts are followed on from one state. */
const MAX_CONTEXTS = 4;
/** How many texts are tried, in each of those, for a pattern that is made from the context. */
const MADE_TEXTS = 8;

/** A text, and the states of the lexer and the automaton behind it. */
interface Arrival {
  readonly lead: string;
  readonly state: LexState;
  readonly start: State;
}

export class Routes {
  readonly model: Model;
  readonly graph: Graph;
  /** For each state that begins a token: its *leads*, texts after which a source is in that state. */
  readonly leads = new Map<State, string[]>();
  /** For each lexeme that can win: a shortest source in which it does, and its token there. */
  readonly examples = new Map<number, { start: State; text: string; token: string }>();
  layoutTexts: readonly string[] = [];
  /** By mode: a token for each way in which it can be left. */
  private readonly exits = new Map<number, Map<string, [lexeme: Entry, text: string]>>();
  private readonly separators = new Map<unknown, Map<unknown, string>>();
  private knownCompletions: Map<State, Map<number, string>> | undefined;
  private readonly queue: Arrival[] = [];
  private readonly choose = seededChoices(1);

  constructor(dialect: Dialect) {
    this.model = sampleModel(dialect);
    const { automaton, classes, conventions, lexicon } = this.model;
    this.graph = new Graph(automaton, classes, MAX_LENGTH);
    this.arrive(lexicon.initial, "");
    // U+FEFF is a lead of last resort, since in the middle of a packed input it would be a stray character.
    if (conventions.byteOrderMark) this.arrive(lexicon.initial, "\ufeff", true);
    /** By mode: a token for each lexeme, and for each thing that lookbehind may find at its end. */
    const tokens = new Map<number, Map<string, string>>();
    const guesses = new Map<number, [LexState, string]>();

    for (const [count, { start, state, lead }] of this.queue.entries()) {
      for (const { text, verdict } of this.graph.explore([start])) {
        const lexeme = this.model.lexemes[verdict.lexeme] as Entry;
        if (text === "" && isStray(lexeme)) continue;
        const token = text.slice(0, verdict.offsets[0]);
        this.record(lexeme, { start, text, token });
        const after = { ...state, modes: modesAfter(lexeme, state.modes, 0, 0) };
        if (lexicon.hasOnlyModes) {
          this.arrive(after, lead + token);
          continue;
        }
        const key = `${lexeme.index} ${automaton.alphabet.asPrevious(previousAt(token, token.length, conventions))}`;
        if (!tokens.get(lexeme.mode)?.has(key))
          innerMap(tokens, lexeme.mode).set(key, token || text);
        if (!guesses.has(after.modes.mode)) guesses.set(after.modes.mode, [after, lead + token]);
      }
      // Beyond modes, the automaton does not tell where a token leads, so the dialect is run.
      for (const token of tokens.get(start.mode)?.values() ?? []) {
        for (const joint of ["", " "]) this.follow(lead + joint + token, lead.length);
      }
      if (lexicon.hasContext) this.followMadePatterns({ start, state, lead });
      if (count === 0) {
        this.layoutTexts = layoutTexts(
          this.model,
          [...this.examples.values()].map(({ token }) => token),
        );
        for (const text of this.layoutTexts.toSorted((x, y) => x.length - y.length))
          this.follow(text, 0);
      }
      // If a `when` has refused every text that leads to a mode, the mode is walked from a guessed lead.
      for (const [mode, guess] of count === this.queue.length - 1 ? guesses : []) {
        if (!this.queue.some(({ start }) => start.mode === mode)) this.arrive(...guess);
      }
    }
  }

  private record(lexeme: Entry, example: { start: State; text: string; token: string }): void {
    const known = this.examples.get(lexeme.index);
    if (known === undefined || example.text.length < known.text.length)
      this.examples.set(lexeme.index, example);
    const exits = innerMap(this.exits, lexeme.mode);
    const way = [lexeme.pop, lexeme.nextMode, lexeme.pushedMode].join();
    if (lexeme.changesMode && !exits.has(way)) exits.set(way, [lexeme, example.token]);
  }

  /** The automaton has no pattern that is made from the context, so a text of each is tried here. */
  private followMadePatterns({ start, state, lead }: Arrival): void {
    const { declared, lexicon } = this.model;
    for (const entry of declared) {
      if (entry.mode !== start.mode || !entry.shape.readsContext) continue;
      const made = (): string => textOf(entry.shape, this.choose, "tame", [state.context]);
      const text = Array.from({ length: MADE_TEXTS }, made).find((text) =>
        [...stepsOf(lexicon, whole(lead + text))].some(
          (step) => step.lexeme === entry && step.start === lead.length,
        ),
      );
      if (text === undefined) continue;
      if (!this.examples.has(entry.index)) this.record(entry, { start, text, token: text });
      this.follow(lead + text, lead.length);
    }
  }

  /** Notes the states that the dialect passes in a text, from an offset on. */
  private follow(text: string, from: number): void {
    let hasMetError = false;
    for (const { lexeme, start, before } of stepsOf(this.model.lexicon, whole(text))) {
      if (start >= from) this.arrive(before, text.slice(0, start), hasMetError);
      // What the end of input brings about, such as a Dedent, would not come with more text.
      if (start === text.length) return;
      hasMetError ||= lexeme?.error !== undefined;
    }
  }

  private arrive(state: LexState, lead: string, isLastResort = false): void {
    const start = this.model.startIn(state, previousAt(lead, lead.length, this.model.conventions));
    const leads = this.leads.get(start) ?? [];
    if (isLastResort && leads.length > 0) return;
    const earlier =
      leads.length > 0 && this.model.lexicon.hasContext
        ? this.queue.filter((each) => each.start === start)
        : [];
    const isNewContext =
      earlier.length > 0 &&
      earlier.length < MAX_CONTEXTS &&
      !earlier.some((each) => isSameData(each.state.context, state.context));
    if (leads.length === 0 || isNewContext) this.queue.push({ start, state, lead });
    const isNewEnd = leads.length < MAX_LEADS && !leads.some((each) => each.at(-1) === lead.at(-1));
    if (isNewEnd || isNewContext) leads.push(lead);
    this.leads.set(start, leads);
  }

  /** The fewest tokens that lead to the modes wanted, if any are found. */
  wayTo(isWanted: (modes: ModeStack) => boolean, from: ModeStack): string[] | undefined {
    const queue = [{ modes: from, way: [] as string[] }];
    for (const { modes, way } of queue) {
      if (isWanted(modes)) return way;
      if (queue.length >= MAX_WAYS) continue;
      for (const [lexeme, text] of this.exits.get(modes.mode)?.values() ?? []) {
        queue.push({ modes: modesAfter(lexeme, modes, 0, 0), way: [...way, text] });
      }
    }
    return undefined;
  }

  /** A state from which the node's text leads to it; if possible, not one for the start of a source. */
  startFor({ start, text }: Vertex): State {
    if (text === "" || start.previous >= 0) return start;
    const after = (state: State): State | undefined =>
      this.model.automaton.transition(state, text.codePointAt(0) as number).target;
    const isAsGood = (other: State): boolean =>
      other.previous >= 0 && after(other) === after(start);
    return [...this.leads.keys()].find(isAsGood) ?? start;
  }

  /** The name of the mode that a state is in. */
  modeOf(state: State): string {
    return (this.model.lexemes[state.mode] as Entry).modeName;
  }

  /** The leads of all the states that begin a token in a mode. */
  leadsTo(mode: string): string[] {
    const leads = [...this.leads].flatMap(([start, texts]) =>
      this.modeOf(start) === mode ? texts : [],
    );
    // A space keeps the token that a rule must come after from running on into the next.
    return this.model.lexicon.hasOnlyModes ? leads : [...leads, ...leads.map((lead) => `${lead} `)];
  }

  /** A shortest text to each outcome that is still possible: each lexeme, ending there or earlier. */
  completions(state: State): string[] {
    this.knownCompletions ??= this.findCompletions();
    return [...new Set(this.knownCompletions.get(state)?.values())];
  }

  /** A shortest text after which two characters, read in the same state, lead to different tokens. */
  separator({ run, text }: Vertex, one: number, other: number): string {
    const after = (codePoint: number): Progress =>
      advance(this.model.automaton, run, codePoint, text.length);
    const runs = [after(one), after(other)] as const;
    const [x, y] = runs.map(({ state, lexeme }) => state ?? lexeme);
    const known = innerMap(this.separators, x);
    if (!known.has(y)) {
      const start = { runs, text: text + characterOf(one) };
      const [parted] = inLockstep(this.model, [start], MAX_PAIRS, mayDiffer);
      known.set(y, parted?.text.slice(start.text.length) ?? "");
    }
    return known.get(y) as string;
  }

  /** Walks back from the verdicts, breadth first. */
  private findCompletions(): Map<State, Map<number, string>> {
    const { automaton, classes } = this.model;
    const found = new Map<State, Map<number, string>>();
    const sources = new Map<State, Map<State, string>>();
    const queue: [state: State, outcome: number, text: string][] = [];
    const note = (state: State, outcome: number, text: string): void => {
      const known = innerMap(found, state);
      if (known.has(outcome)) return;
      known.set(outcome, text);
      queue.push([state, outcome, text]);
    };
    const follow = ({ run: { state } }: Vertex, codePoint: number): void => {
      const { target, lexeme, end } = automaton.transition(state, codePoint);
      const text = characterOf(codePoint);
      if (target === undefined) note(state, 2 * lexeme + Number(end === HERE), text);
      else if (!sources.get(target)?.has(state)) innerMap(sources, target).set(state, text);
    };
    for (const node of this.graph.walked) if (node.text !== "") follow(node, NONE);
    for (const node of this.graph.walked) for (const { sample } of classes) follow(node, sample);
    for (const [state, outcome, text] of queue) {
      for (const [source, step] of sources.get(state) ?? []) note(source, outcome, step + text);
    }
    return found;
  }
}

const mayDiffer = (x: Progress, y: Progress): boolean =>
  x.state !== y.state ||
  (hasVerdict(x) && (x.lexeme !== y.lexeme || x.offsets[0] !== y.offsets[0]));

export const routesOf = perDialect((dialect) => new Routes(dialect));
