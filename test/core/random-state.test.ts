// `after`, `empty`, layouts, contexts and the longest match, through every driver, on random dialects.
import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { alt, P, parse } from "twinlex";
import { nearleyLexer } from "twinlex/nearley";
import { describe, test } from "vitest";
import { assemble, lexiconOf } from "../../src/core/define.js";
import { LIMITS } from "../../src/core/engine/automaton/automaton.js";
import { whole } from "../../src/core/engine/piece.js";
import { Scanner } from "../../src/core/engine/scanner/scanner.js";
import { seeded } from "../support.js";
import { expectedTokens, sources, statefulDefinitions } from "./random-state.js";

const trivia = { trivia: true };
const spans = (tokens) => tokens.map(({ kind, error, start, end }) => [error ?? kind, start, end]);
const scale = Number(process.env.SCALE ?? 1);

/** Each token is peeked at, read, taken back and read again. */
function hesitantly(cursor) {
  const tokens = [];
  for (let saved = cursor.save(); cursor.peek(); saved = cursor.save()) {
    cursor.next();
    cursor.next();
    cursor.restore(saved);
    tokens.push(cursor.next());
  }
  return tokens;
}

function checkDrivers(d, input) {
  const expected = expectedTokens(d, input);
  const [all, tokens] = [d.tokenize(input, trivia), d.tokenize(input)];
  deepStrictEqual(
    spans(all.slice(0, -1)),
    expected.map((each) => each.slice(0, 3)),
  );
  deepStrictEqual(
    spans(tokens.slice(0, -1)),
    expected.filter((each) => !each[3]).map((each) => each.slice(0, 3)),
  );

  deepStrictEqual([...d.lexer(input, trivia)], all);
  deepStrictEqual(hesitantly(d.lexer(input)), tokens);
  deepStrictEqual([...d.scan(input, trivia)], all);
  const stream = d.stream(trivia);
  deepStrictEqual([...input.split("").flatMap((unit) => stream.push(unit)), ...stream.end()], all);
  const unclosed = (found) =>
    found.filter(({ code }) => code.startsWith("unclosed-")).map(({ frame, ...rest }) => rest);
  deepStrictEqual(unclosed(stream.unclosed()), unclosed(d.diagnose(input)));
  const forNearley = nearleyLexer(d, { end: true });
  forNearley.reset(input);
  deepStrictEqual(spans(tokens.map(() => forNearley.next())), spans(tokens));

  const errors = tokens.filter(({ error }) => error).map(({ start }) => start);
  deepStrictEqual(
    d
      .diagnose(input)
      .filter(({ code }) => !code.startsWith("unclosed-"))
      .map(({ start }) => start),
    errors,
  );

  const page = `é\n😀${input}a`;
  const range = { start: 4, end: page.length - 1 };
  const fragment = d.tokenize(page, range);
  deepStrictEqual(
    spans(fragment),
    spans(tokens).map(([kind, start, end]) => [kind, start + 4, end + 4]),
  );

  const abandoned = P.seq(d.token, d.token, P.fail("no"));
  for (const next of [d.token, P.alt(abandoned, d.token), alt(abandoned, d.trivia.then(d.token))]) {
    const parser = P.seqMap(P.lazy(() => next).many(), d.kind("EOF"), (some, end) => [
      ...some,
      end,
    ]);
    deepStrictEqual(parse(parser, input).value, tokens);
    deepStrictEqual(parse(parser, page, range).value, fragment);
  }
}

const long = fc
  .array(sources(8), { minLength: 5, maxLength: 5 })
  .map((parts) => parts.map((part) => part.repeat(40)).join(""));

describe.each([
  ["as it is", LIMITS, 120],
  ["with a cache for a few states", { ...LIMITS, cacheBytes: 5000 }, 20],
  ["with little credit for learning", { ...LIMITS, credit: 3 }, 40],
  ["with the matcher alone", { ...LIMITS, credit: 0 }, 40],
])("the engine %s", (_, limits, runs) => {
  test("gives the tokens that the guides describe, through every driver", () => {
    const inputs = fc.array(sources(14), { minLength: 4, maxLength: 4 });
    const property = fc.property(
      statefulDefinitions({ plain: true }),
      inputs,
      (definition, texts) => {
        const d = assemble(definition, limits);
        for (const text of texts) checkDrivers(d, text);
      },
    );
    fc.assert(property, seeded(runs * scale));
  });

  test("reads long texts alike, and rescans them exactly", () => {
    const edits = fc.array(
      fc.tuple(fc.nat(), fc.integer({ min: -2, max: 2 }), fc.nat(2), sources(2)),
      { minLength: 4, maxLength: 4 },
    );
    const property = fc.property(
      statefulDefinitions(),
      long,
      edits,
      (definition, text, changes) => {
        const d = assemble(definition, limits);
        const tokens = d.tokenize(text);
        deepStrictEqual([...d.lexer(text)], tokens);
        deepStrictEqual(parse(d.token.many().skip(d.trivia), text).value, tokens.slice(0, -1));
        let table = d.scan(text, trivia);
        for (const [seam, shift, length, inserted] of changes) {
          const clamp = (offset) => Math.max(0, Math.min(offset, table.source.length));
          const start = clamp(table.offsets[seam % table.offsets.length] + shift);
          table = d.rescan(table, { start, end: clamp(start + length), text: inserted });
          deepStrictEqual([...table], d.tokenize(table.source, trivia));
        }
      },
    );
    fc.assert(property, seeded((runs / 20) * scale));
  });
});

test("a cursor that reads ahead saves the states of single steps, however seldom it is asked", () => {
  const property = fc.property(
    statefulDefinitions(),
    long,
    fc.boolean(),
    fc.integer({ min: 1, max: 4 }),
    (definition, text, trivia, every) => {
      const d = assemble(definition);
      const { lexemes } = lexiconOf(d);
      const [cursor, scanner] = [d.lexer(text, { trivia }), new Scanner(lexiconOf(d), whole(text))];
      for (let count = 0, step = { end: 0, state: lexiconOf(d).initial }; ; ) {
        step = scanner.step(step.end, step.state);
        const lexeme = lexemes[step.index];
        if (lexeme === undefined) return;
        if (lexeme.skipped && !trivia) continue;
        const { kind, end } = cursor.next();
        deepStrictEqual([kind, end], [lexeme.kind, step.end]);
        if (++count % every === 0) deepStrictEqual(cursor.save().state, step.state);
      }
    },
  );
  fc.assert(property, seeded(60 * scale));
});
