// Random dialects with every sort of state, and a slow, plain reading of what the guides say of them.
import fc from "fast-check";
import {
  alt,
  anyChar,
  charOf,
  closedBy,
  endOfInput,
  firstOf,
  fromContext,
  indentation,
  not,
  optional,
  P,
  runOf,
  seq,
  skip,
  token,
  until,
} from "twinlex";
import { inRule } from "../../src/core/combinators/scope.js";
import { isRefused, patternsOf } from "./random-patterns.js";

export const sources = (maxLength) =>
  fc.string({
    unit: fc.constantFrom(..."aaabb()  \t\n\n\n😀", "\n ", "\n  ", "\n\t"),
    maxLength,
    size: "max",
  });

const KINDS = ["A", "B", "C"];
const small = fc.constantFrom(
  "a",
  "b",
  "ab",
  runOf("a"),
  runOf("ab"),
  seq("a", optional("b", "a")),
  charOf("ab\n"),
);
const hollow = fc.constantFrom("", optional("a"), endOfInput, not("a"), alt("\n", endOfInput));
const opaque = [closedBy("a", (_, count) => (count % 2 ? "b" : "a")), seq(P.regexp(/ab?/))];
const made = fromContext((count) => ["a", until("b"), seq(runOf("a"), "b"), optional("(")][count]);
const countDown = (count) => Math.max(0, count - 1);
const some = (...options) => fc.constantFrom({}, {}, ...options);

function rules(hasContext, plain) {
  const pattern = fc.oneof(
    { weight: 4, arbitrary: small.map((part) => [part, {}]) },
    { weight: 3, arbitrary: hollow.map((part) => [part, { empty: true }]) },
    patternsOf().map((part) => [isRefused(part) ? seq(anyChar, part) : part, {}]),
    fc.constantFrom(...opaque.slice(0, plain ? 2 : 1)).map((part) => [part, {}]),
    ...(hasContext
      ? [
          fc.constant([made, { empty: true }]),
          hollow.map((part) => [part, { empty: "repeat", update: countDown }]),
        ]
      : []),
  );
  const kinds = fc.subarray([...KINDS, "Invalid", "Newline"], { minLength: 1 });
  const options = fc.tuple(
    fc.oneof(
      some(),
      kinds.map((after) => ({ after })),
      kinds.map((notAfter) => ({ notAfter })),
    ),
    some(
      { push: "inner" },
      { pop: true },
      { next: "inner" },
      { next: "main" },
      { pop: true, push: "main" },
    ),
    some({ when: (text, count = 0) => (text.length + count) % 3 > 0 }),
    some(hasContext ? { update: (count, text) => (count + text.length + 1) % 4 } : {}),
  );
  const single = fc
    .tuple(fc.constantFrom(...KINDS, "skip"), pattern, options)
    .map(([kind, [part, own], more]) => {
      const all = Object.assign({}, ...more, own);
      return kind === "skip" ? skip(part, all) : token(kind, part, all);
    });
  const rule = fc.oneof(
    { weight: 3, arbitrary: single },
    fc.tuple(single, single).map((both) => firstOf(...both)),
  );
  return fc.array(rule, { minLength: 1, maxLength: 4 }).map((list) => ({
    ...Object.fromEntries(list.map((each, index) => [`r${index}`, each])),
    space: skip(runOf(" \t")),
    signs: firstOf(token("Newline", "\n"), token("Open", "("), token("Close", ")")),
    rest: firstOf(...KINDS.map((kind) => token(kind, kind === "A" ? "a" : "z"))),
  }));
}

const layout = indentation({
  newline: "Newline",
  indent: "Indent",
  dedent: "Dedent",
  open: ["Open"],
  close: ["Close"],
  tabWidth: 2,
});

export const statefulDefinitions = ({ plain = false } = {}) =>
  fc
    .constantFrom(undefined, 0)
    .chain((context) =>
      fc.record({
        id: fc.constant("stateful"),
        rules: rules(context === 0, plain),
        modes: fc.record({ inner: rules(context === 0, plain) }),
        context: fc.constant(context),
        match: fc.constantFrom("first", "longest"),
        layout: fc.constantFrom(undefined, layout),
      }),
    )
    .map((definition) => ({ ...definition, [fc.toStringMethod]: () => outline(definition) }));

/** fast-check would print every parser's source. */
function outline({ rules, modes, match, layout, context }) {
  const noise = [
    "pattern",
    "canBeEmpty",
    "cannotFail",
    "hasPlainPart",
    "members",
    "body",
    "spelling",
  ];
  const brief = (key, value) =>
    noise.includes(key) || value === false
      ? undefined
      : (value?.lexemes ?? (value?.call ? String(value) : value));
  const own = (set) => Object.entries(set).filter(([name]) => /^r\d/.test(name));
  return JSON.stringify(
    { match, layout: !!layout, context, main: own(rules), inner: own(modes.inner) },
    brief,
  );
}

/** `[kind or error, start, end, isTrivia]` for each token but the end token. Parsimmon does the matching. */
export function expectedTokens(d, input) {
  const tokens = [];
  const stack = [{ mode: "main" }];
  const lines = d.layout && new Lines(d.layout);
  let [at, last, context, spent] = [0, undefined, d.context, new Set()];
  const give = (kind, end = at, isTrivia = false, error = undefined) => {
    tokens.push([error ?? kind, at, end, isTrivia]);
    if (!isTrivia) last = kind;
    at = end;
  };
  const giveAll = (names) => {
    for (const name of names) name.includes("-") ? give("Invalid", at, false, name) : give(name);
    return names.length > 0;
  };

  function endOf(lexeme) {
    const { after, notAfter, empty, pattern, when } = lexeme;
    if (after?.includes(last) === false || notAfter?.includes(last) || spent.has(lexeme)) return -1;
    if (at === input.length && !empty) return -1;
    const given = context === undefined ? [] : [context];
    const { status, index } = inRule(d, () => pattern._(input, at), given);
    return status && (!when || when(input.slice(at, index), ...given)) ? index : -1;
  }

  for (;;) {
    const matches = Object.values(d.modes[stack.at(-1).mode] ?? d.rules).flatMap(({ lexemes }) =>
      lexemes
        .map((each) => [each, endOf(each)])
        .filter(([, end]) => end >= 0)
        .slice(0, 1),
    );
    if (d.match === "longest") matches.sort(([, a], [, b]) => b - a);
    if (matches.length === 0 && at === input.length) {
      if (lines && giveAll(lines.atEnd())) continue;
      return tokens;
    }
    const stray = [
      { kind: "Invalid", error: "invalid-character" },
      at + (input.codePointAt(at) > 0xffff ? 2 : 1),
    ];
    const [lexeme, end] = matches[0] ?? stray;
    const text = input.slice(at, end);
    const isIdle = lines && lexeme.kind === "Newline" && !lines.counts();
    const isTrivia = Boolean(lexeme.skipped || isIdle);
    if (lines && !isTrivia && giveAll(lines.beforeToken(at === input.length))) continue;
    lines?.pass(lexeme.kind, text, isTrivia);

    const before = context;
    if (lexeme.update) context = lexeme.update(context, text);
    const goesOn = lexeme.repeats && context !== before;
    if (end > at) spent = new Set();
    else if (!goesOn) spent.add(lexeme);
    // Only a push that matched nothing, at this very offset, is no progress to undo.
    if (lexeme.pop && stack.length > 1 && stack.pop().emptyAt !== at) spent = new Set();
    if (lexeme.push && end === at && !goesOn) spent.add(lexeme);
    if (lexeme.next) stack.at(-1).mode = lexeme.next;
    if (lexeme.push) stack.push({ mode: lexeme.push, emptyAt: end === at ? at : undefined });
    give(isIdle ? "Whitespace" : lexeme.kind, end, isTrivia, lexeme.error);
  }
}

class Lines {
  blocks = [{ width: 0, length: 0 }];
  brackets = 0;
  hasTokens = false;
  /** The line's trivia so far. */
  lead = "";

  constructor({ tabWidth }) {
    this.tabWidth = tabWidth;
  }

  counts() {
    return this.hasTokens && this.brackets === 0;
  }

  pass(kind, text, isTrivia) {
    if (kind === "Newline" && !isTrivia) [this.hasTokens, this.lead] = [false, ""];
    else if (!this.hasTokens) this.lead = /[\n\r]([^\n\r]*)$/.exec(text)?.[1] ?? this.lead + text;
    else this.brackets = Math.max(0, this.brackets + ({ Open: 1, Close: -1 }[kind] ?? 0));
  }

  beforeToken(isAtEnd) {
    if (this.hasTokens) return [];
    if (isAtEnd && this.blocks.length > 1) return this.atEnd();
    this.hasTokens = true;
    const [blanks] = /^[ \t]*/.exec(isAtEnd ? "" : this.lead);
    const width = [...blanks].reduce(
      (sum, each) => sum + (each === " " ? 1 : this.tabWidth - (sum % this.tabWidth)),
      0,
    );
    const owed = [];
    while (this.blocks.length > 1 && width <= this.blocks.at(-2).width)
      owed.push(this.blocks.pop() && "Dedent");
    const block = this.blocks.at(-1);
    if (width < block.width) {
      if (width !== block.tolerated) owed.push("inconsistent-dedent");
      block.tolerated = width;
      return owed;
    }
    if (width > block.width)
      owed.push(this.blocks.push({ width, length: blanks.length }) && "Indent");
    if (Math.sign(width - block.width) !== Math.sign(blanks.length - block.length))
      owed.push("mixed-indentation");
    return owed;
  }

  atEnd() {
    const owed = [
      ...(this.hasTokens ? ["Newline"] : []),
      ...this.blocks.splice(1).map(() => "Dedent"),
    ];
    Object.assign(this, { hasTokens: false, brackets: 0, lead: "" });
    return owed;
  }
}
