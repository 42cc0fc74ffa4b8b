// The engine claims to do what Parsimmon would. Here each built-in grammar is put together again from
// its shapes, with none but Parsimmon's own combinators, and must give the same tokens.
import { dialect, dialectIds, P } from "twinlex";
import { expect, test } from "vitest";
import { conformanceCases } from "../conformance/cases.js";

const character = P.regexp(/./su);
const memberOf = ({ members }) =>
  character.chain((found) =>
    (members instanceof RegExp ? members.test(found) : members.has(found.codePointAt(0)))
      ? P.succeed(found)
      : P.fail("a member"),
  );

/** `P.string` would take half of a pair for a lone surrogate. */
const exactly = (text) =>
  P.seq(...[...text].map((each) => memberOf({ members: new Set([each.codePointAt(0)]) })));

function wordOf(text, { wholeWord }) {
  const inWord = wholeWord && memberOf(wholeWord);
  return inWord?._([...text].at(-1), 0).status
    ? P.seq(exactly(text), P.notFollowedBy(inWord))
    : exactly(text);
}

const beginningsOf = (text) =>
  [...text].slice(1).map((_, count) => [...text].slice(0, count + 1).join(""));

const builders = {
  text: ({ text }) => exactly(text),
  set: ({ set }) => memberOf(set),
  longest: (shape) =>
    P.alt(
      ...shape.texts.toSorted((a, b) => b.length - a.length).map((text) => wordOf(text, shape)),
    ),
  unfinished: ({ texts }) =>
    P.alt(...texts.flatMap(beginningsOf).map((text) => P.seq(exactly(text), P.eof))),
  sequence: ({ parts }) => P.seq(...parts.map(rebuilt)),
  choice: ({ parts }) => P.alt(...parts.map(rebuilt)),
  repeat: ({ body, min, max }) => rebuilt(body).times(min, max),
  lookahead: ({ body, negated }) => (negated ? P.notFollowedBy : P.lookahead)(rebuilt(body)),
  lineBreak: () => P.alt(P.crlf, P.lf),
};

const rebuilt = (shape) => builders[shape.type](shape);

/** It yields the text that it took. Parsimmon's `mark` would share a cache between inputs. */
const taken = (parser) =>
  P((input, at) => {
    const reply = parser._(input, at);
    return reply.status
      ? { ...reply, value: [input.slice(at, reply.index), at, reply.index] }
      : reply;
  });

function lexerOf(d) {
  const options = Object.values(d.rules)
    .flatMap(({ lexemes }) => lexemes)
    .map(({ shape, when, kind, error, skipped }) =>
      taken(rebuilt(shape)).chain(([text, start, end]) =>
        when && !when(text)
          ? P.fail("when")
          : P.succeed(skipped ? [] : [[kind, start, end, error]]),
      ),
    );
  return P.string("\ufeff")
    .atMost(1)
    .then(P.alt(...options).many());
}

test.each(dialectIds)("%s is what Parsimmon alone makes of its shapes", (id) => {
  const usual = lexerOf(dialect(id));
  for (const { input, options } of conformanceCases(id)) {
    const d = dialect(id, options);
    const { index, value } = (options ? lexerOf(d) : usual)._(input, 0);
    const tokens = d.tokenize(input).filter(({ kind }) => kind !== d.end);
    expect([index, value.flat()]).toEqual([
      input.length,
      tokens.map(({ kind, start, end, error }) => [kind, start, end, error]),
    ]);
  }
});
