// Random grammars with every feature, in pairs that differ in one small choice. Two unrelated
// grammars nearly always differ on the first character, which would test nothing.
import { createHash } from "node:crypto";
import {
  alt,
  anyChar,
  charOf,
  closedBy,
  defineDialect,
  endOfInput,
  firstOf,
  fromContext,
  GrammarError,
  indentation,
  invalid,
  lineStart,
  literal,
  longestOf,
  manyOf,
  nested,
  not,
  optional,
  P,
  restOfLine,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
  unfinished,
  until,
} from "twinlex";
import { regex } from "twinlex/regex";

/** The characters that the grammars tell apart. U+10400 and U+10428 are two cases of a letter. */
export const ALPHABET = [..."abA👍\u{10400}\n\r \ufeff"];

const words = [
  "a",
  "a",
  "b",
  "ab",
  "aa",
  "A",
  "👍",
  "a👍",
  "\u{10428}",
  "\n",
  "\r",
  "\r\n",
  "\ufeff",
];
const sets = ["a", "ab", "👍", "\n\r", /[ab]/i, /[^a]/, /[^\n]/u, /\u{10428}/iu, /\s/];
const expressions = [
  /a*?b|a/,
  /(a|ab)b?/,
  /^a+$/m,
  /^a/,
  /\b./i,
  /(?<!a)b+(?=a)/,
  /[^a]{1,2}/,
  /[👍]/u,
];
const tests = [(_, context) => context !== 1, (text) => text.length !== 2, (text) => text !== "a"];
const closers = [(opening) => opening, () => "b"];
const makers = [(context) => (context === 1 ? "a" : "b"), () => runOf("ab")];
const countDown = (context) => Math.max(0, context - 1);
const plainParsers = [P.regexp(/ab?/), P.regexp(/a/)];
const updates = [(context) => context + 1, (context) => 1 - context, (_, text) => text.length];
const conditions = [
  { after: ["X"] },
  { after: ["Y"] },
  { after: ["X", "Y"] },
  { notAfter: ["X"] },
  { notAfter: ["Y", "Invalid"] },
];
const afterLayout = [{ after: ["In"] }, { after: ["De", "X"] }, { notAfter: ["N"] }];
const layouts = [
  {},
  { open: ["X"], close: ["Y"] },
  { open: ["Y"], close: ["X"] },
  { tabWidth: 1 },
].map((more) => indentation({ newline: "N", indent: "In", dedent: "De", ...more }));
const values = [(text) => text.length, (text) => text];
const fields = [
  { written: "x", n: 1 },
  { written: "x", n: 2 },
  { n: 0 },
  { n: -0 },
  { n: [] },
  { n: {} },
  { n: undefined },
  {},
];
const moves = [
  { push: "inner" },
  { push: "main" },
  { pop: true },
  { next: "inner" },
  { next: "main" },
  { next: "main", push: "inner" },
  { pop: true, next: "inner" },
  { pop: true, push: "inner" },
];

/** `pick(path, items)` makes each choice. The path names it, so that changing one moves no other. */
function definitionBy(pick) {
  const sometimes = (path, odds, items) =>
    pick(`${path}?`, [true, ...Array(odds).fill(false)]) ? pick(path, items) : undefined;
  const ignoreCase = (path) => ({ ignoreCase: pick(`${path}i`, [false, true]) });
  const wordOptions = (path) => ({
    ...ignoreCase(path),
    wholeWord: sometimes(`${path}w`, 2, sets),
  });

  const layout = sometimes("layout", 3, layouts);
  const context = sometimes("context", 3, [0, 1]);

  function pattern(path, depth) {
    const [x, y] = ["x", "y"].map((side) => () => pattern(path + side, depth - 1));
    const word = (at = "") => pick(`${path}t${at}`, words);
    const set = () => pick(`${path}s`, sets);
    const leaves = [
      () => literal(word(), ignoreCase(path)),
      () => literal(word()),
      () => charOf(set()),
      () => runOf(set()),
      () => longestOf([word(), word(1)], wordOptions(path)),
      () => regex(pick(`${path}r`, expressions)),
      () =>
        pick(`${path}o`, [
          anyChar,
          unfinished([word(), "aab"]),
          seq(pick(`${path}p`, plainParsers)),
          ...(context === undefined ? [] : [fromContext(pick(`${path}m`, makers))]),
        ]),
    ];
    const branches = [
      () => seq(x(), y()),
      () => alt(x(), y()),
      () => seq(x(), optional(y())),
      () => seq(x(), manyOf(set())),
      () => seq(lineStart, x()),
      () => seq(x(), pick(`${path}e`, [endOfInput, restOfLine, lineStart])),
      () => seq(x(), until(y())),
      () => seq(not(x()), y()),
      () => x().lookahead(y()),
      () => x().times(1, pick(`${path}n`, [2, 3, Infinity])),
      () =>
        pick(`${path}c`, [true, false])
          ? nested(x(), y())
          : closedBy(x(), pick(`${path}f`, closers)),
    ];
    return pick(path, depth === 0 ? leaves : [...leaves, ...branches])();
  }

  function rule(path) {
    const kind = pick(`${path}k`, ["X", "Y"]);
    const move = {
      ...sometimes(`${path}m`, 2, moves),
      ...sometimes(`${path}a`, 3, layout ? [...conditions, ...afterLayout] : conditions),
      update: context === undefined ? undefined : sometimes(`${path}c`, 2, updates),
    };
    const empty = sometimes(`${path}e`, 4, [
      (part) => alt(part, endOfInput),
      optional,
      not,
      (part) => literal("").lookahead(part),
    ]);
    const options = {
      ...move,
      empty: empty !== undefined,
      ...(empty &&
        move.update &&
        sometimes(`${path}R`, 2, [{ empty: "repeat", update: countDown }])),
      when: sometimes(`${path}w`, 7, tests),
      within: sometimes(`${path}b`, 15, [runOf("ab"), anyChar]),
    };
    const body = () => (empty ?? seq)(pattern(`${path}/`, 2));
    const more = () => ({
      value: sometimes(`${path}v`, 5, values),
      fields: sometimes(`${path}f`, 5, fields),
    });
    return pick(path, [
      () => token(kind, body(), options),
      () => token(kind, body(), { ...options, ...more() }),
      () => skip(body(), { kind, ...options }),
      () => invalid(kind, body(), options),
      () => firstOf(token(kind, body(), options), token("X", pick(`${path}t`, words))),
      () =>
        tokenTable(
          { X: pick(`${path}t`, words), Y: [pick(`${path}u`, words), "b"] },
          { ...move, ...wordOptions(`${path}o`) },
        ),
    ])();
  }

  const rules = (mode) =>
    Object.fromEntries(
      [...pick(mode, ["pq", "qp", "pqr", "prq", "rpq"])].map((name) => [
        mode + name,
        rule(`${mode}.${name}.`),
      ]),
    );
  return {
    id: "random",
    rules: {
      ...(layout && {
        space: skip(" "),
        newline: token("N", pick("newline", ["\n", runOf("\n"), "A"])),
      }),
      ...rules("main"),
      // So that the kinds which the conditions name exist.
      last: tokenTable({ X: "a", Y: "b" }),
    },
    match: pick("match", ["first", "first", "longest"]),
    columns: pick("columns", ["codepoint", "utf16"]),
    layout,
    context,
    modes: { inner: rules("inner") },
    end: pick("end", ["EOF", "EOF", null]),
    lineEnds: pick("lineEnds", ["\n", "\n\r", "\r", "", "b"]),
    byteOrderMark: pick("byteOrderMark", [true, false]),
  };
}

const hash = (text) => createHash("md5").update(text).digest().readUInt32BE();

/** Two dialects, and the choice in which they differ; or nothing, if `defineDialect` refuses one. */
export function randomPair(seed) {
  const paths = [];
  const dialectWith = (changed) =>
    defineDialect(
      definitionBy((path, items) => {
        paths.push(path);
        const shift = path === changed ? 1 + (hash(`${seed}`) % (items.length - 1)) : 0;
        return items[(hash(`${seed} ${path}`) + shift) % items.length];
      }),
    );
  try {
    const a = dialectWith(undefined);
    const changed = paths[hash(`${seed} path`) % paths.length];
    return { a, b: dialectWith(changed), changed };
  } catch (error) {
    if (error instanceof GrammarError) return undefined;
    throw error;
  }
}
