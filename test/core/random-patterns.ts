// Arbitraries for patterns and dialects over a few characters, so that rules often overlap.
import fc from "fast-check";
import {
  alt,
  anyChar,
  charOf,
  closedBy,
  defineDialect,
  endOfInput,
  GrammarError,
  lineStart,
  literal,
  longestOf,
  manyOf,
  nested,
  not,
  P,
  restOfLine,
  runOf,
  seq,
  skip,
  token,
  unfinished,
} from "twinlex";
import { regex } from "twinlex/regex";

export const letters = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(..."aaaabbbbAéÉ😀𐐀𐐨\n\r\ufeff"), minLength, maxLength });

const expressions = [
  /a*?b|a/,
  /(a|ab)(b|é)/,
  /^a+$/m,
  /\b.\B/i,
  /(?<!a)b+(?=a)/,
  /(a*b?)*é/u,
  /[^a]{1,2}/,
];

const solid = (part) => seq(part, anyChar);

export const patternsOf = (...moreLeaves) =>
  fc.letrec((tie) => {
    const inner = tie("pattern");
    const unary = (build) => inner.map(build);
    const binary = (build) => fc.tuple(inner, inner).map(([x, y]) => build(x, y));
    const casing = fc.record({ ignoreCase: fc.boolean() });
    return {
      pattern: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(
          ...[literal, charOf, runOf, manyOf].map((leaf) => letters(1, 2).map(leaf)),
          fc.tuple(letters(1, 2), casing).map(([text, options]) => literal(text, options)),
          fc
            .tuple(fc.array(letters(1, 3)), casing)
            .map(([words, options]) => longestOf(words, { wholeWord: "a", ...options })),
          fc.array(letters(1, 3)).map(unfinished),
          fc.constantFrom(...expressions.map((each) => regex(each))),
          fc.constantFrom(anyChar, endOfInput, lineStart, restOfLine, ...moreLeaves),
        ),
        binary(seq),
        binary(alt),
        binary((x, y) => x.then(y).map(String).desc("both")),
        binary((x, y) => x.skip(y).or(y)),
        binary((x, y) => x.lookahead(y)),
        binary((x, y) => x.notFollowedBy(y)),
        binary((x, y) => x.trim(y)),
        binary((x, y) => anyChar.wrap(x, y)),
        binary((x, y) => x.sepBy(solid(y))),
        binary((x, y) => solid(x).sepBy1(y)),
        binary((x, y) => nested(solid(x), solid(y))),
        unary((x) => closedBy(solid(x), (opening) => [...opening].at(-1))),
        unary(not),
        unary((x) => solid(x).many()),
        unary((x) => solid(x).atLeast(2)),
        unary((x) => x.times(1, 3)),
        unary((x) => x.times(2).result(0)),
        unary((x) => x.atMost(2)),
        unary((x) => x.fallback(0)),
      ),
    };
  }).pattern;

export function isRefused(part) {
  try {
    return !defineDialect({ id: "trial", rules: { part } });
  } catch (error) {
    return error instanceof GrammarError;
  }
}

const actions = fc.constantFrom(
  {},
  {},
  {},
  { push: "inner" },
  { push: "main" },
  { pop: true },
  { next: "inner" },
  { next: "main", push: "inner" },
  { pop: true, next: "inner" },
);

/** Definitions with two modes. `plain` lets a plain Parsimmon parser in among the patterns. */
export function definitions({ plain = false } = {}) {
  const pattern = patternsOf(...(plain ? [seq(P.regexp(/ab?/))] : []));
  const rules = (prefix) =>
    fc.array(fc.tuple(pattern, actions, fc.nat(5)), { minLength: 1, maxLength: 3 }).map((list) =>
      Object.fromEntries(
        list.map(([given, options, sort], index) => {
          const part = isRefused(given) ? seq(anyChar, given) : given;
          const name = prefix + index;
          return [
            name,
            sort === 0 ? skip(part, { kind: name, ...options }) : token(name, part, options),
          ];
        }),
      ),
    );
  return fc.record({
    id: fc.constant("random"),
    end: fc.constant(null),
    rules: rules("R"),
    modes: fc.record({ inner: rules("I") }),
    lineEnds: fc.constantFrom("\n", "\n", "\n\r", "\ré", ""),
    byteOrderMark: fc.boolean(),
  });
}
