// Packrat parsing, one phrase at a time: `memo` remembers all that its parser did at a position, and
// does the same again without running it.
import {
  type History,
  type LexerCheckpoint,
  type Mistake,
  overshootBeyond,
} from "../combinators/history.js";
import { Furthest, type MemoEntry, type ParseState } from "../combinators/parse-state.js";
import { type Run, type Step, startingWith, stepOf } from "../combinators/run.js";
import type { Reading } from "../combinators/token-source.js";
import { checkedPart, fromStep } from "../grammar/pattern.js";
import { isSameState } from "../lexer-state.js";
import { innerMap } from "../maps.js";
import { NO_MATCH, type Parser } from "../parsimmon.js";
import { isSameData } from "../plain-data.js";
import { runPhrase } from "./phrases.js";

/** The same parser, but it reads a phrase only once in a parse, however often it is tried there. */
export function memo<T>(parser: Parser<T>): Parser<T> {
  const step = stepOf(checkedPart(parser));
  return fromStep(
    startingWith(step.first, (run, at) => {
      const parse = run.openParse();
      const isOutermost = parse.outcomes === undefined;
      parse.outcomes ??= new Map();
      try {
        const byPosition = innerMap(parse.outcomes, parse.completer?.isMuted ? parser : step);
        let outcome = byPosition.get(at)?.find((each) => holds(each, parse, at));
        if (outcome === undefined) {
          outcome = attempt(step, run, at);
          byPosition.set(at, [...(byPosition.get(at) ?? []), outcome]);
        }
        return replay(outcome, run, at);
      } finally {
        // The end of Parsimmon's own `.parse()` cannot be seen, and the next must not get these values.
        if (isOutermost && !parse.isOwned) parse.outcomes = undefined;
      }
    }),
  );
}

/** Runs the step, and then undoes all that it did. */
function attempt(step: Step, run: Run, at: number): MemoEntry {
  const { parse, failedAt: outerFailedAt, expected: outerExpected } = run;
  const { history: before, furthest: outerFurthest, reads, latest: latestBefore } = parse;
  run.failedAt = NO_MATCH;
  parse.furthest = new Furthest();
  const [end, firstToken] = runPhrase(step, run, at);

  const { value, failedAt, expected } = run;
  const { history: after, furthest } = parse;
  const latest = parse.reads > reads ? parse.latest : undefined;
  Object.assign(run, { failedAt: outerFailedAt, expected: outerExpected });
  Object.assign(parse, { history: before, furthest: outerFurthest });
  return {
    before,
    after,
    end,
    value,
    firstToken,
    failedAt,
    expected,
    furthest,
    latestBefore,
    latest,
  };
}

function replay(outcome: MemoEntry, run: Run, at: number): number {
  const { before, after, end, furthest, latest } = outcome;
  const { parse } = run;
  const { history } = parse;
  const rebased = (last: Mistake | undefined) => moved(last, before.mistakes, history.mistakes);

  const isFurther = furthest.at >= parse.furthest.at;
  parse.furthest.merge(furthest);
  if (isFurther) parse.furthest.mistakes = rebased(furthest.mistakes);
  if (latest !== undefined) Object.assign(parse, { latest, reads: parse.reads + 1 });
  run.merge(outcome.failedAt, outcome.expected);
  run.value = outcome.value;
  if (end !== NO_MATCH && after !== before) {
    const firstToken = (parse.phraseFrom === at && outcome.firstToken) || history.firstToken;
    const { lexers, overshoot } = after;
    parse.record(end, { lexers, mistakes: rebased(after.mistakes), firstToken, overshoot });
  }
  return end;
}

/** The mistakes that were made since `from`, as if they had been made since `to`. */
function moved(last: Mistake | undefined, from: Mistake | undefined, to: Mistake | undefined) {
  if (from === to) return last;
  const made: Mistake[] = [];
  for (let each = last; each && each !== from; each = each.earlier) made.push(each);
  return made.reduceRight<Mistake | undefined>(
    (earlier, { diagnostic }) => ({ diagnostic, earlier }),
    to,
  );
}

/** Whether the phrase would do the same again, where the parse now stands. */
function holds(entry: MemoEntry, { history, latest }: ParseState, at: number): boolean {
  const { before, after, furthest, latestBefore } = entry;
  const hasRecovered = [after, furthest].some(
    ({ mistakes }) => mistakes && mistakes !== before.mistakes,
  );
  if (hasRecovered && !isSameToken(latest, latestBefore)) return false;
  return readsAlike(before, history, at) && blamesAlike(before, history, at);
}

function blamesAlike(one: History, other: History, at: number): boolean {
  const [a, b] = [overshootBeyond(one, at), overshootBeyond(other, at)];
  return a === b || (a?.failedAt === b?.failedAt && isSameData(a?.expected.list, b?.expected.list));
}

const isSameToken = (one: Reading | undefined, other: Reading | undefined): boolean =>
  one?.source === other?.source && one?.from === other?.from && one?.index === other?.index;

/** Whether every dialect would give the same tokens from the position on. */
function readsAlike({ lexers: one }: History, { lexers: other }: History, at: number): boolean {
  const isHere = (checkpoint: LexerCheckpoint): boolean => checkpoint.offset === Math.floor(at);
  const isAlike = (a: LexerCheckpoint | undefined, b: LexerCheckpoint | undefined): boolean =>
    a === b ||
    (a !== undefined &&
      b !== undefined &&
      isHere(a) === isHere(b) &&
      a.firstEmpty?.from === b.firstEmpty?.from &&
      isSameState(a.state, b.state));
  return (
    one.length === other.length &&
    [...one].every((checkpoint, index) => isAlike(checkpoint, other[index]))
  );
}
