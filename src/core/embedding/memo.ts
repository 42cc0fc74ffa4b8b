// Packrat parsing, one phrase at a time: `memo` remembers all that its parser did at a position, and
// does the same again without running it.
import { Furthest, type Mistake } from "../combinators/furthest.js";
import type { History, LexerCheckpoint } from "../combinators/history.js";
import type { ParseState } from "../combinators/parse-state.js";
import { type Phrase, PhraseCache } from "../combinators/phrase-cache.js";
import { type Run, type Step, startingWith } from "../combinators/run.js";
import { stepOf } from "../combinators/seam.js";
import type { Reading } from "../combinators/token-source.js";
import { checkedPart, fromStep } from "../grammar/patterns/pattern.js";
import { isSameState } from "../lexer-state.js";
import { NO_MATCH, type Parser } from "../parsimmon.js";
import { runPhrase } from "./phrases.js";
import { rivalOf } from "./rivals.js";

/** The same parser, but where it is tried again at one place, it does not read the phrase again. */
export function memo<T>(parser: Parser<T>): Parser<T> {
  const step = stepOf(checkedPart(parser));
  return fromStep(
    startingWith(step.first, (run, at) => {
      const parse = run.openParse();
      const isOutermost = parse.phrases === undefined;
      parse.phrases ??= new PhraseCache(parse.text.length);
      const { phrases } = parse;
      try {
        // A muted run, as under `not`, offers no completions, so it must not stand in for a normal one.
        const key = parse.completer?.isMuted ? parser : step;
        let phrase = phrases.find(key, at, (each) => holds(each, parse, at));
        if (phrase === undefined) {
          phrase = attempt(step, run, at);
          phrases.add(key, at, phrase);
        }
        return replay(phrase, run, at);
      } finally {
        // Nothing signals the end of a bare parse, so the cache goes now, or the next parse would share it.
        if (isOutermost && parse.owner === "unknown") parse.phrases = undefined;
      }
    }),
  );
}

/** Runs the step, and then undoes all that it did. */
function attempt(step: Step, run: Run, at: number): Phrase {
  const { parse, failedAt: outerFailedAt, expected: outerExpected } = run;
  const { history: before, furthest: outerFurthest, reads, latest: latestBefore } = parse;
  run.failedAt = NO_MATCH;
  parse.furthest = new Furthest(outerFurthest);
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
    rival: furthest.recovered && rivalOf(outerFurthest, before.mistakes),
    latestBefore,
    latest,
  };
}

function replay(phrase: Phrase, run: Run, at: number): number {
  const { before, after, end, furthest, latest } = phrase;
  const { parse } = run;
  const { history } = parse;
  const rebased = (last: Mistake | undefined) => moved(last, before.mistakes, history.mistakes);

  const isFurther = furthest.at >= parse.furthest.at;
  parse.furthest.merge(furthest);
  if (isFurther) parse.furthest.mistakes = rebased(furthest.mistakes);
  if (latest !== undefined) Object.assign(parse, { latest, reads: parse.reads + 1 });
  run.merge(phrase.failedAt, phrase.expected);
  run.value = phrase.value;
  if (end === NO_MATCH) return end;
  const firstToken = (parse.phraseFrom === at && phrase.firstToken) || history.firstToken;
  const hasEffect = after.lexers !== before.lexers || after.mistakes !== before.mistakes;
  if (hasEffect || firstToken !== history.firstToken) {
    parse.record(end, { lexers: after.lexers, mistakes: rebased(after.mistakes), firstToken });
  }
  return end;
}

/** Copies the mistakes made since `from` onto the list `to`, for a phrase that another branch reuses. */
function moved(last: Mistake | undefined, from: Mistake | undefined, to: Mistake | undefined) {
  if (from === to) return last;
  const made: Mistake[] = [];
  for (let each = last; each && each !== from; each = each.earlier) made.push(each);
  return made.reduceRight((earlier, each): Mistake => ({ ...each, earlier }), to);
}

/** Whether the phrase would do the same again, where the parse now stands. */
function holds(phrase: Phrase, parse: ParseState, at: number): boolean {
  const { before, furthest, rival, latestBefore } = phrase;
  const { history, latest } = parse;
  if (!readsAlike(before, history, at)) return false;
  const { recovered: cause } = furthest;
  if (cause === undefined || rival === undefined) return true;
  // A recovery's diagnostic also depends on the token read before, and on its rival. The new rival
  // must add nothing to it, and must hold all that the old one added.
  const now = rivalOf(parse.furthest, history.mistakes);
  const blamesAlike = cause.covers(now) && (rival.at < cause.at || now.covers(rival));
  return blamesAlike && isSameToken(latest, latestBefore);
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
