import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { differential, generators } from "twinlex/fuzz";
import { reference } from "twinlex/reference";
import { expect, test } from "vitest";

// Each fault is one small change to the real source: [id, file, from, to, longest counterexample].
const route = "dialects/route/grammar.ts";
const uexl = "dialects/uexl/grammar.ts";
const escapes = "dialects/uexl/escapes.ts";
const chronos = "dialects/chronos/grammar.ts";
const segment = "dialects/segment/grammar.ts";
const foolang = "dialects/foolang/grammar.ts";

const faults = [
  ["route", route, "(?![\\u{10000}-\\u{10ffff}])", "", 1],
  ["route", route, "\\p{Nd}", "\\p{N}", 1],
  ["route", route, "/\\p{White_Space}/u", "/\\s/", 3],
  ["route", route, 'runOf(" \\t\\r\\n")', 'runOf(" \\t\\r\\n\\f")', 1],
  ["route", route, "/[^>]/", "/[^>\\n]/", 2],
  ["route", route, "alt(word, dash).many()", "optional(name)", 4],
  ["uexl", uexl, "value: Number,", "value: (text) => Number(Number(text).toPrecision(15)),", 17],
  ["uexl", uexl, "Number(text) < Infinity", "Number(text) <= 1e308", 22],
  ["uexl", uexl, 'seq(".", digits)', 'seq(".", optional(digits))', 2],
  ["uexl", uexl, 'charOf("eE")', 'charOf("e")', 3],
  ["uexl", uexl, "/[\\p{L}_0-9]/u", "/[\\p{L}_$0-9]/u", 3],
  ["uexl", uexl, "wholeWord: namePart", "wholeWord: /\\w/", 6],
  ["uexl", uexl, ".replaceAll(doubled", ".replace(doubled", 7],
  ["uexl", uexl, 'not(alt("\\\\/", "\\n"))', 'not("\\\\/")', 7],
  ["uexl", uexl, `singleQuoted: quote === "'"`, "singleQuoted: false", 3],
  ["uexl", uexl, "runOf(/[A-Za-z]/)", "runOf(/\\w/)", 3],
  ["uexl", escapes, 'charOf("0123")', 'charOf("01234")', 6],
  ["uexl", escapes, "/[89a-f]/i", "/[89ab]/i", 12],
  ["uexl", escapes, 'not("0"), hex', "hex", 12],
  ["uexl", escapes, "ignoreBOM: true", "ignoreBOM: false", 14],
  ["uexl-2026", uexl, 'charOf(":(")', 'charOf(":")', 3],
  ["uexl-2026", uexl, "manyOf(spaces)", 'manyOf(" \\t\\n")', 3],
  ["chronos", chronos, "times(1, 19)", "times(1, 20)", 20],
  ["chronos", chronos, "wholeWord: namePart", "wholeWord: /[a-z0-9]/i", 7],
  ["chronos", "core/positions.ts", "this.base++;", "", 1],
  ["chronos", "core/positions.ts", "origin.offset === 0 &&", "false &&", 1],
  ["chronos-extended", chronos, 'seq("\\\\", anyChar)', `seq("\\\\", '"')`, 4],
  ["chronos-extended", chronos, '"//", restOfLine', '"//", manyOf(/[^\\r\\n]/)', 4],
  ["segment", segment, "\\p{Alphabetic}", "\\p{L}", 2],
  ["segment", segment, ", not(seq(not(otherCharacter), partialSpecial))", "", 2],
  [
    "segment",
    "core/grammar/patterns/trie.ts",
    "node !== ROOT && next",
    "this.parents[node] === ROOT && node !== ROOT && next",
    3,
  ],
  ["segment-2026", segment, "asciiWord = /\\w/", "asciiWord = /[\\p{L}\\d_]/u", 6],
  [
    "segment-2026",
    segment,
    "seq(asciiWordCharacter, not(delimiter))",
    "seq(asciiWordCharacter)",
    2,
  ],
  ["foolang", foolang, "not(space), moreDigits", 'not(" "), moreDigits', 3],
  ["foolang", foolang, 'seq(digit, charOf("xX")', 'seq(integer, charOf("xX")', 3],
  ["foolang", foolang, "\\p{N}", "\\p{Nd}", 1],
  ["foolang", foolang, `seq(not('"""'), delimited`, "seq(delimited", 3],
  ["foolang", foolang, ".lookahead(space)", ".lookahead(alt(space, not(anyChar)))", 2],
  ["foolang-2024", foolang, 'withExponent("fF")', 'withExponent("f")', 2],
  ["foolang-2024", foolang, '":", not(":")', '":"', 3],
];

const sourcePath = (file) => fileURLToPath(new URL(`../../src/${file}`, import.meta.url));

async function libraryWith(file, from, to) {
  const source = readFileSync(sourcePath(file), "utf8");
  expect(source).toContain(from);
  const plant = (builder) =>
    builder.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      path === sourcePath(file)
        ? { contents: source.replace(from, () => to), loader: "ts" }
        : undefined,
    );
  const { outputFiles } = await build({
    entryPoints: [sourcePath("index.ts")],
    bundle: true,
    write: false,
    format: "iife",
    globalName: "library",
    plugins: [{ name: "plant", setup: plant }],
  });
  return new Function(`${outputFiles[0].text}; return library;`)();
}

test.each(faults)("%s: in %s, %s → %s is found and shrunk", async (id, file, from, to, longest) => {
  const { dialect } = await libraryWith(file, from, to);
  const { counterexample } = await differential(
    (input, options) => dialect(id, options).tokenize(input),
    (input, options) => reference(id, options).tokenize(input),
    { inputs: generators(id).cases, seed: 1 },
  );
  expect(counterexample?.left).toHaveProperty("tokens");
  expect([...counterexample.input].length, counterexample.input).toBeLessThanOrEqual(longest);
});
