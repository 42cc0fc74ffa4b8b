// The seam between our steps and plain Parsimmon parsers: how each calls the other.
import { isTooDeep } from "../errors.js";
import { actionOf, NO_MATCH, type P, type Parser, type Reply, reply, runAt } from "../parsimmon.js";
import { Expected } from "./expected.js";
import { Handover } from "./handover.js";
import { type History, rewound } from "./history.js";
import type { ParseState } from "./parse-state.js";
import { Run, type Step } from "./run.js";
import { EMPTY_STEP } from "./token-source.js";

// The key of a parser's step. It is on the action, as `P.lazy` copies only that from its parser.
const STEP = Symbol();
const ownStep = (parser: Parser<unknown>) => (actionOf(parser) as { [STEP]?: Step })[STEP];

/** A step as a Parsimmon action. */
export function actionFor<T>(step: Step): (input: string, index: number) => P.Reply<T> {
  const action = (input: string, index: number): P.Reply<T> => {
    const run = new Run(input);
    const { handover } = run.parse;
    const at = handover?.positionAt(index) ?? index;
    const history = rewound(run.parse.history, at);
    run.parse.history = history;
    let end = step(run, at);
    const { parse, failedAt, expected } = run;
    if (end === NO_MATCH) parse.history = history;
    else if (end === at)
      end = parse.history.mistakes === history.mistakes ? index : nudged(parse, history, at);
    // A copy, since Parsimmon hands this list to its caller, who may change it.
    const list = expected.list.slice();
    if (failedAt >= 0) {
      if (parse.mayTakeEmpty) handover?.note(failedAt, expected);
      parse.lastExpected = expected;
      parse.lastList = list;
    }
    return reply(end, run.value as T, Math.floor(failedAt), list);
  };
  action[STEP] = step;
  return action;
}

/** So many mistakes noted at one offset mean an endless `.many()`: no parser nests that deeply. */
const MAX_NUDGES = 10_000;

export const ENDLESS_REPEAT =
  "infinite loop detected in .many() parser: its part took no characters";

/**
 * The position behind a step that noted a mistake but took nothing, as a `required` recovery may. It
 * counts as an empty token, or `P.alt` could not show that it backs out. See [Note: backing out].
 */
function nudged(parse: ParseState, before: History, at: number): number {
  const { history } = parse;
  if (at % 1 >= MAX_NUDGES * EMPTY_STEP) {
    let oldest = history.mistakes;
    for (let count = 0; count < MAX_NUDGES; count++) oldest = oldest?.earlier;
    if (oldest && oldest.diagnostic.start - parse.offset > at - 1) throw new Error(ENDLESS_REPEAT);
  }
  parse.history = { ...history, end: at + EMPTY_STEP, earlier: before };
  return at + EMPTY_STEP;
}

/** Any parser as a step. One from `P.lazy` may turn out to be ours once it has run. */
export const stepOf = (parser: Parser<unknown>): Step => ownStep(parser) ?? deferred(() => parser);

/** A parser that is not known yet. All recursion passes through here. */
export function deferred(find: () => Parser<unknown>): Step {
  let parser: Parser<unknown> | undefined;
  let own: Step | undefined;
  return function step(run, at) {
    parser ??= find();
    own ??= ownStep(parser);
    try {
      return own === undefined ? runPlain(parser, run, at) : own(run, at);
    } catch (error) {
      if (run.parse.owner === "parse" && isTooDeep(error)) run.parse.unwind(step, at);
      throw error;
    }
  };
}

function runPlain(parser: Parser<unknown>, run: Run, at: number): number {
  const { handover: outer, furthest } = run.parse;
  const { at: furthestAt, expected: furthestExpected, mistakes } = furthest;
  const handover = new Handover(at);
  let result: Reply<unknown>;
  run.parse.handover = handover;
  try {
    result = runAt(parser, run.input, handover.index);
  } finally {
    run.parse.handover = outer;
  }
  const parse = run.findParse();

  const isOurs = result.expected === parse.lastList;
  const [failedAt, names] = handover.failureOf(result.furthest, result.expected);
  const end = result.status ? handover.positionAt(result.index) : NO_MATCH;
  const reached = rewound(parse.history, result.status ? end : Math.max(at, failedAt));
  // The reply has the last word: `.desc` may have renamed a failure, or `P.notFollowedBy` dropped it.
  const branch = furthest.at === failedAt ? furthest.mistakes : reached.mistakes;
  furthest.reset(furthestAt, furthestExpected, mistakes);
  if (failedAt >= 0) {
    const expected =
      isOurs && names === result.expected ? parse.lastExpected : new Expected(names, false);
    furthest.add(failedAt, expected, branch);
    run.merge(failedAt, expected);
  }
  parse.history = reached;
  if (result.status) run.value = result.value;
  return end;
}
