// Probes: short texts that each take one transition and then show where it led.
//
// A faulty lexer takes some transition wrongly. To see that, a probe goes to the state, takes the
// character, and ends the token. If the faulty lexer stops where ours goes on, our own way to end the
// token shows it. If it goes on where ours stops, it takes the way of a neighbouring character:
// for a lexer that allows `g` as a hex digit, `"\u00g` shows nothing, but `"\u00g1"` does.
//
// This is the transition cover of Chow's W-method. The probes come in rounds, the most telling first.

import type { State } from "../../core/engine/automaton/state.js";
import type { Entry } from "../../core/engine/entry.js";
import { allParts } from "../../core/grammar/patterns/shape.js";
import { NONE } from "../../core/unicode.js";
import type { Vertex } from "../automaton/graph.js";
import { isNew } from "../automaton/lockstep.js";
import { memoized } from "../automaton/model.js";
import { seededChoices, shuffled } from "../automaton/random-text.js";
import { LAST_CODE_POINT, rangesOf } from "../automaton/ranges.js";
import { modeTestsOf } from "./mode-tests.js";
import type { Routes } from "./routes.js";

export interface Probe {
  /** The state in which the text must begin. */
  readonly start: State;
  readonly text: string;
  /** Whether the input must end with it. */
  readonly isLast: boolean;
}

/** How often a loop is taken. */
const LOOP_COUNTS = [2, 3, 70];
const MAX_RANGES_BEHIND = 10;
const LONG_RUN = 20;
const MAX_ENDINGS = 4;
/** A property has hundreds of ranges. In the early rounds each state gets this many of their edges. */
const WIDE_EDGES = 6;

/** The probes of all states, or of some. */
export function* probesOf(routes: Routes, nodes = routes.graph.walked): Generator<Probe> {
  const { automaton, classes, lexicon, lexemes } = routes.model;
  const choose = seededChoices(1);
  const targetOf = ({ run }: Vertex, codePoint: number): State | undefined =>
    automaton.transition(run.state, codePoint).target;
  const endings = (state: State | undefined): string[] => {
    const texts = state === undefined ? [] : routes.completions(state);
    return texts.length > 0 ? texts : [""];
  };
  const someEnding = (state: State | undefined): string =>
    endings(state)[choose(endings(state).length)] as string;
  const startFor = memoized((node: Vertex) => routes.startFor(node));
  const probe = (node: Vertex, more: string, isLast = false): Probe => ({
    start: startFor(node),
    text: node.text + more,
    isLast,
  });
  const taking = (node: Vertex, codePoint: number, ending: string): Probe =>
    probe(node, String.fromCodePoint(codePoint) + ending);

  /** What a character does in a state, such that equal outcomes have equal keys. */
  const outcomeOf = (node: Vertex, codePoint: number): unknown => {
    const { target, lexeme, end, unsure } = automaton.transition(node.run.state, codePoint);
    return target ?? `${lexeme} ${unsure ?? end}`;
  };
  const firstOfEachOutcome = (node: Vertex): number[] => {
    const outcomes = classes.map(({ sample }) => outcomeOf(node, sample));
    return classes
      .filter((_, index) => outcomes.indexOf(outcomes[index]) === index)
      .map(({ sample }) => sample);
  };

  // A *cut* is the first code point of a range. It is an *edge* in a state that tells its sides apart.
  const cuts = classes
    .flatMap(({ ranges }) => ranges.map(([first]) => first))
    .filter(Boolean)
    .sort((a, b) => a - b);
  const [asciiCuts, wideCuts] = [
    cuts.filter((cut) => cut <= 0x80),
    cuts.filter((cut) => cut > 0x80),
  ];
  const edgesAmong = (node: Vertex, some: number[]): number[] =>
    some.filter((cut) => outcomeOf(node, cut) !== outcomeOf(node, cut - 1));
  const asciiSides = (node: Vertex): number[] =>
    edgesAmong(node, asciiCuts).flatMap((cut) => [cut - 1, cut]);
  /** Both sides of an edge, each ended in its own way, in the other's, and so as to tell them apart. */
  const across = (node: Vertex, cut: number): Probe[] => {
    const ways = new Set([
      routes.separator(node, cut - 1, cut),
      ...[cut - 1, cut].map((side) => endings(targetOf(node, side))[0] as string),
    ]);
    return [cut - 1, cut].flatMap((side) => [...ways].map((ending) => taking(node, side, ending)));
  };

  // States that partition the characters alike mostly come from one set, so the costly rounds try
  // only the first of them.
  const partitions = new Set<string>();
  const partitionOf = (node: Vertex): string => {
    const outcomes = classes.map(({ sample }) => outcomeOf(node, sample));
    return outcomes.map((each) => outcomes.indexOf(each)).join();
  };
  const typical = new Set(nodes.filter((node) => isNew(partitions, partitionOf(node))));
  const ascii = Array.from({ length: 0x80 }, (_, codePoint) => codePoint);

  const modeTests = modeTestsOf(routes);
  const winnerIn = (state: State): number => automaton.transition(state, NONE).lexeme;

  const rounds: ((node: Vertex) => Probe[])[] = [
    // Each way out of each state, to each end.
    (node) => [
      ...(node.text === "" && lexicon.hasOnlyModes ? [] : [probe(node, "", true)]),
      ...firstOfEachOutcome(node).flatMap((each) =>
        endings(targetOf(node, each)).map((ending) => taking(node, each, ending)),
      ),
    ],
    // The mode that follows a token, wherever one more character makes it another lexeme's.
    (node) =>
      firstOfEachOutcome(node).flatMap((each) => {
        const target = targetOf(node, each);
        if (target === undefined) return [];
        if (node.text !== "" && winnerIn(target) === winnerIn(node.run.state)) return [];
        return modeTests.map((text) => {
          const goesOn = automaton.transition(target, text.codePointAt(0) as number).target;
          return taking(node, each, goesOn ? ` ${text}` : text);
        });
      }),
    // The edges of ranges.
    (node) => {
      const wide = edgesAmong(node, wideCuts);
      const some = wide.filter(
        (_, index) =>
          index < 2 || index === wide.length - 1 || choose(wide.length) < WIDE_EDGES - 3,
      );
      return [...edgesAmong(node, asciiCuts), ...some].flatMap((cut) => across(node, cut));
    },
    // Loops, for a lexer that bounds them; and a token ended one character too soon, or too late.
    (node) =>
      firstOfEachOutcome(node).flatMap((each) => {
        const [character, target] = [String.fromCodePoint(each), targetOf(node, each)];
        if (target === undefined) return [];
        const repeating = (count: number, ending: string): Probe =>
          probe(node, character.repeat(count) + ending);
        if (target !== node.run.state)
          return [0, 2].map((count) => repeating(count, someEnding(target)));
        return [
          ...LOOP_COUNTS.map((count) => repeating(count, someEnding(target))),
          ...endings(target).map((ending) => repeating(LONG_RUN, ending)),
        ];
      }),
    // The edges again, in every token that they may be part of. A closed string and an open one may
    // come from two rules, and only one of those be wrong.
    (node) =>
      [...new Set([0, ...asciiSides(node), LAST_CODE_POINT])].flatMap((side) => {
        const near = [side - 1, side, side + 1].filter(
          (each) => each >= 0 && each <= LAST_CODE_POINT,
        );
        const ways = near.flatMap((each) => endings(targetOf(node, each)).slice(0, MAX_ENDINGS));
        return [...new Set(ways)].map((ending) => taking(node, side, ending));
      }),
    // The edges again, told apart from characters that are not their neighbours.
    (node) => {
      const others = typical.has(node) ? firstOfEachOutcome(node) : [];
      return asciiSides(node).flatMap((side) =>
        others.map((other) => taking(node, side, routes.separator(node, side, other))),
      );
    },
    // Every transition.
    (node) => classes.map(({ sample }) => taking(node, sample, someEnding(targetOf(node, sample)))),
    // Every ASCII character, ended in its own way and told apart from the plainest.
    (node) => {
      const others = firstOfEachOutcome(node);
      return (typical.has(node) ? ascii : []).flatMap((each) => [
        taking(node, each, someEnding(targetOf(node, each))),
        ...others
          .slice(0, 2)
          .map((other) => taking(node, each, routes.separator(node, each, other))),
      ]);
    },
    // Every transition, ended as though it had been another.
    (node) =>
      classes.map(({ sample }) => taking(node, sample, someEnding(node.run.state).slice(1))),
    // Every edge that is left.
    (node) =>
      typical.has(node)
        ? [...edgesAmong(node, wideCuts), 1, LAST_CODE_POINT].flatMap((cut) => across(node, cut))
        : [],
  ];

  for (const { start, text } of routes.examples.values()) yield { start, text, isLast: false };
  // The character before a token is no transition, so the edges of a lookbehind get their own probes.
  for (const [lexeme, { start, text }] of routes.examples) {
    const parts = [...allParts([(lexemes[lexeme] as Entry).shape])];
    const ranges = parts.flatMap((part) =>
      part.type === "lookbehind" ? rangesOf(part.set).slice(0, MAX_RANGES_BEHIND) : [],
    );
    const sides = new Set(ranges.flatMap(([first, last]) => [first - 1, first, last, last + 1]));
    for (const side of [...sides].filter((each) => each >= 0 && each <= LAST_CODE_POINT)) {
      yield { start, text: String.fromCodePoint(side) + text, isLast: false };
    }
  }
  // What the last token lets follow must outlast trivia, and hold at the end of input.
  const examples = lexicon.hasOnlyModes ? [] : [...routes.examples];
  for (const [index, { start, token }] of examples) {
    const trivia = examples.filter(
      ([other]) => lexemes[other]?.skipped && lexemes[other].mode === lexemes[index]?.mode,
    );
    for (const [, { token: between }] of trivia) {
      yield { start, text: token + between, isLast: true };
      for (const test of modeTests) yield { start, text: token + between + test, isLast: false };
    }
  }
  // Shuffled, so that a run that stops within a round has seen some of every rule.
  for (const round of rounds) yield* shuffled(nodes.flatMap(round), choose);
}
