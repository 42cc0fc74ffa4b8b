// What the tools make of rules that read or change the context.
import {
  alt,
  defineDialect,
  fromContext,
  lineStart,
  not,
  runOf,
  seq,
  token,
  tokenTable,
  until,
} from "twinlex";
import { compare, diff, examplesOf, explain, lint } from "twinlex/analysis";
import { expect, test } from "vitest";
import { search } from "../../src/analysis/proofs/compare.js";

const define = (rules, more) => defineDialect({ id: "toy", end: null, rules, ...more });

const [increment, decrement] = [(owed) => owed + 1, (owed) => owed - 1];
const isOwed = (_, owed) => owed > 0;
const owing = (empty) =>
  define(
    {
      open: token("Open", "(", { update: increment }),
      close: token("Close", not("("), { empty, when: isOwed, update: decrement }),
    },
    { context: 0 },
  );

test("explain says when a rule sat out, and only if it would have won", () => {
  const notesOf = (d, source) => explain(d, source).filter(({ note }) => note?.includes("sat out"));
  expect(notesOf(owing(true), "((")).toMatchObject([
    { token: { kind: "Close" }, note: expect.stringMatching(/close sat out.*empty: "repeat"/) },
  ]);
  expect(notesOf(owing(true), "(")).toEqual([]);
  expect(notesOf(owing("repeat"), "((")).toEqual([]);
});

test("compare tells a rule that repeats from one that does not", () => {
  expect(compare(owing("repeat"), owing("repeat"))).toEqual({ verdict: "equal" });
  expect(compare(owing("repeat"), owing(true))).toEqual({ verdict: "different", input: "((" });
});

const remember = (_, text) => text.slice(1, -1);
const closer = (label) => seq(lineStart, label);
const body = (label) => until(closer(label));
const heredocs = (end) =>
  define(
    { open: token("Open", seq("<", runOf("ab"), "\n"), { update: remember, push: "body" }) },
    {
      context: "",
      modes: {
        body: { end: token("End", fromContext(end), { pop: true }), Text: fromContext(body) },
      },
    },
  );

test("fromContext is no obstacle to a proof if its function is the same, and is tried if not", () => {
  expect(compare(heredocs(closer), heredocs(closer))).toEqual({ verdict: "equal" });
  expect(
    compare(
      heredocs(closer),
      heredocs((label) => closer(label)),
    ),
  ).toEqual({
    verdict: "unknown",
    reason: 'the rule "end" has `fromContext`',
  });
  const longer = heredocs((label) => seq(closer(label), ";"));
  expect(compare(heredocs(closer), longer).verdict).toBe("different");
});

test("a rule with fromContext gets examples, and no finding", () => {
  const d = heredocs(closer);
  expect(examplesOf(d).filter(({ examples }) => examples.length === 0)).toEqual([]);
  expect(lint(d, { warnings: true })).toEqual([]);
});

const haskell = (words, match) =>
  define(
    {
      reserved: token("Reserved", runOf(/[a-z]/), { when: (text) => text.length > 20 }),
      keyword: tokenTable({ Keyword: words }, { wholeWord: /[a-z]/ }),
      Name: runOf(/[a-z]/),
    },
    { match },
  );

test.each(["first", "longest"])("diff looks behind a rule with `when`: %s", (match) => {
  const { differences } = diff(haskell(["do"], match), haskell(["do", "mdo"], match));
  expect(differences).toEqual([{ input: "mdo", index: 0, rules: ["Name", "keyword"] }]);
});

test("a search tells of a difference before it goes on", () => {
  const events = [];
  search(haskell(["do"]), haskell(["do", "mdo"]), Infinity, {
    onDifference: ({ input }) => events.push(input),
    onProgress: (_, found) => events.at(-1) !== found && events.push(found),
  });
  expect(events).toEqual([0, "mdo", 1]);
});

test("lint speaks of the options of an alt, and of words only where there are any", () => {
  const [{ message }] = lint(define({ s: alt(runOf(" "), runOf(" \n")) }), { warnings: true });
  expect(message).toBe(
    'the rule "s" cuts a later option of it short: it takes " " out of " \\n". Keep it from matching before "\\n", with .notFollowedBy.',
  );
});
