import { readdirSync, readFileSync } from "node:fs";
import { dialect } from "twinlex";
import { chronosCodes } from "twinlex/chronos";
import { reference } from "twinlex/reference";
import { describe, expect, test } from "vitest";
import { languages } from "../../src/dialects/ids.js";
import { diagramsOf } from "../../src/spec/diagrams.js";
import { parsePage, sectionFor } from "../../src/spec/page.js";
import { asRow } from "../conformance/cases.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const rulesOf = (id) => Object.keys(dialect(id).rules);

/** The cells of the table under a heading, for each row that begins with a name in code font. */
function tableUnder(markdown, heading) {
  const part = markdown.split(/^## /m).find((text) => text.startsWith(`${heading}\n`)) ?? "";
  const rows = part.match(/^\| `.*/gm) ?? [];
  return rows.map((row) => row.split(/`? *\| *`?/).slice(1, -1));
}

function rulesMatchedIn({ id, options, input }) {
  const table = dialect(id, options).scan(input, { trivia: true });
  return Array.from({ length: table.length }, (_, index) => table.rule(index));
}

function testExamples(examples) {
  const named = examples.map((example) => [example.id, JSON.stringify(example.input), example]);
  test.each(named)("%s: %s", (id, _, { input, options, tokens }) => {
    expect(dialect(id, options).tokenize(input).map(asRow), "grammar").toEqual(tokens);
    expect(reference(id, options).tokenize(input).map(asRow), "twin").toEqual(tokens);
  });
}

describe("tokens.md", () => testExamples(parsePage(read("spec/tokens.md")).examples));

describe.each(Object.entries(languages))("%s.md", (language, ids) => {
  const markdown = read(`spec/dialects/${language}.md`);
  const page = parsePage(markdown);
  const [plainId] = ids;
  const [definition, extension] = read(`src/dialects/${language}/grammar.ts`).split(".extend({");
  const shownTokens = page.examples.flatMap(({ tokens }) => tokens);
  const namesUnder = (heading) => new Set(tableUnder(markdown, heading).map(([name]) => name));

  testExamples(page.examples);

  describe.each(ids)("%s", (id) => {
    const isPlain = id === plainId;
    // A dialect does not record which rules it replaced, so its source is asked.
    const isOwn = (rule) => isPlain || new RegExp(`^ +${rule}:`, "m").test(extension);
    const ownRules = rulesOf(id).filter(isOwn);

    test("the rules that it declares have a section each, in their order", () => {
      const sections = page.sections.filter((section) => (section.id ?? plainId) === id);
      expect(sections.map(({ rule }) => rule)).toEqual(ownRules);
    });

    test("the grammar points to those sections, and to no others", () => {
      const pointers = (isPlain ? definition : extension).match(/(?<=\/\/ § )\w+/g);
      expect(new Set(pointers)).toEqual(new Set(ownRules));
    });

    test.each(ownRules)("%s takes part of each example, and of no near miss", (rule) => {
      const examples = sectionFor(page, id, rule)?.examples ?? [];
      expect(new Set(examples.map(({ nearMiss }) => nearMiss))).toEqual(new Set([false, true]));
      for (const example of examples) {
        expect(example.id, example.input).toBe(id);
        expect(rulesMatchedIn(example).includes(rule), example.input).toBe(!example.nearMiss);
      }
    });

    test("has at least 8 examples", () => {
      expect(page.examples.filter((example) => example.id === id).length).toBeGreaterThanOrEqual(8);
    });
  });

  test("each section shows its rule's diagram, and none is stale (npm run diagrams)", () => {
    const diagrams = diagramsOf(language, markdown);
    const shown = page.sections.map(
      ({ markdown }) => /^!\[.+\]\(..\/diagrams\/(.+)\)/.exec(markdown)?.[1],
    );
    expect(shown).toEqual([...diagrams.keys()]);
    const stored = ids.flatMap((id) =>
      readdirSync(new URL(`../../spec/diagrams/${id}`, import.meta.url)).map(
        (name) => `${id}/${name}`,
      ),
    );
    expect(new Map(stored.map((path) => [path, read(`spec/diagrams/${path}`)]))).toEqual(diagrams);
  });

  test("each kind has a table row and an example", () => {
    const kinds = new Set(ids.flatMap((id) => dialect(id).kinds));
    // Every dialect lists Invalid, but the segmenter never gives one.
    if (language === "segment") kinds.delete("Invalid");
    expect(namesUnder("Kinds")).toEqual(kinds);
    expect(new Set(shownTokens.map(([kind]) => kind))).toEqual(kinds);
  });

  test("each error code has a table row and an example", () => {
    const codes = new Set(ids.flatMap((id) => dialect(id).errorCodes));
    const invalidTokens = shownTokens.filter(([kind]) => kind === "Invalid");
    expect(namesUnder("Errors")).toEqual(codes);
    expect(new Set(invalidTokens.map(([, , , code]) => code))).toEqual(codes);
  });
});

test("the Chronos page gives the numeric codes of chronosCodes", () => {
  const rows = tableUnder(read("spec/dialects/chronos.md"), "Kinds");
  expect(Object.fromEntries(rows.map(([kind, code]) => [kind, Number(code)]))).toEqual(
    chronosCodes,
  );
});

describe("the notation", () => {
  const block = (info, ...lines) => [`\`\`\`${info}`, ...lines, "```"].join("\n");

  test("a section runs to the next heading outside a block", () => {
    const body = `Text.\n\n${block("near-miss foolang", "# a", "─", "SPECIAL #", "WORD a")}`;
    const outside = block("example segment", "specials a ⟨SP⟩", "─", "a", "─", "Special a");
    const page = parsePage(`### \`string\`\n\n${body}\n\n## More\n${outside}`);
    const tokens = [
      ["SPECIAL", 0, 1],
      ["WORD", 2, 3],
      ["EOF", 3, 3],
    ];
    const nearMiss = { id: "foolang", rule: "string", nearMiss: true, input: "# a", tokens };
    expect(page.sections).toEqual([{ rule: "string", markdown: body, examples: [nearMiss] }]);
    expect(page.examples[1]).toEqual({
      id: "segment",
      nearMiss: false,
      input: "a",
      options: { specials: ["a", " "] },
      tokens: [["Special", 0, 1]],
    });
  });

  test("a newer id falls back on the plain section, and never the other way round", () => {
    const page = parsePage("### `number`\nplain\n### `diamond` in uexl-2026\nnewer");
    expect(sectionFor(page, "uexl-2026", "number").markdown).toBe("plain");
    expect(sectionFor(page, "uexl", "diamond")).toBeUndefined();
  });

  test.each([
    ["### `pipe` in uexl-1999", 'line 1: "uexl-1999" is not a dialect id'],
    [block("example", "a", "─"), 'line 1: "" is not a dialect id'],
    ["\n```example route\na", "line 2: this block is never closed"],
    [block("example route", "a"), "line 1: an example is its input"],
    [block("example route", "specials a", "─", "a", "─"), "line 1: an example is its input"],
    [block("example segment", "special a", "─", "─"), "line 2: an option is"],
    [block("example route", "⟨U+110000⟩", "─"), "line 2: ⟨U+110000⟩ stands for no character"],
    [block("example route", "a", "─", "Identifier"), "line 4: a token is its kind"],
    [block("example route", "a", "─", "Identifier b"), "line 4: the input does not go on with b"],
    [block("example route", "a b", "─", "Identifier b"), "line 4: the input does not go on with b"],
    [block("example route", "a b", "─", "Identifier a"), 'line 1: no token is listed for " b"'],
    [block("example uexl", "1", "─", "Number 1 → one"), "line 4: a Number needs a number"],
    [block("example uexl", "true", "─", "Boolean true → yes"), "line 4: a Boolean is true or"],
  ])("%j is refused", (markdown, message) => {
    expect(() => parsePage(markdown)).toThrow(message);
  });
});
