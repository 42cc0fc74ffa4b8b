import { readdirSync, readFileSync } from "node:fs";
import { dialect } from "twinlex";
import { chronosCodes } from "twinlex/chronos";
import { describe, expect, test } from "vitest";
import { ini } from "../../spec/examples/ini-grammar.js";
import { iniTwin } from "../../spec/examples/ini-twin.js";
import { languages } from "../../src/dialects/ids.js";
import { checkPage, conformanceCase } from "../../src/spec/check.js";
import { diagramsOf } from "../../src/spec/diagrams.js";
import { parsePage, sectionFor } from "../../src/spec/page.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const rulesOf = (id) => Object.keys(dialect(id).rules);

/** The cells of the table under a heading, for each row that begins with a name in code font. */
function tableUnder(markdown, heading) {
  const part = markdown.split(/^## /m).find((text) => text.startsWith(`${heading}\n`)) ?? "";
  const rows = part.match(/^\| `.*/gm) ?? [];
  return rows.map((row) => row.split(/`? *\| *`?/).slice(1, -1));
}

test("the examples of tokens.md hold for the grammars and their twins", async () => {
  const page = parsePage(read("spec/tokens.md"));
  const failures = await checkPage(page, dialect("route"));
  expect(page.examples.length).toBeGreaterThan(5);
  // It is not Route's page, so it has none of Route's sections.
  expect(failures.filter(({ line }) => line !== undefined)).toEqual([]);
});

test("the page of the INI example holds for its grammar and its twin", async () => {
  expect(await checkPage(parsePage(read("spec/examples/ini.md")), ini, iniTwin)).toEqual([]);
});

describe.each(Object.entries(languages))("%s.md", (language, ids) => {
  const markdown = read(`spec/dialects/${language}.md`);
  const page = parsePage(markdown);
  const [plainId] = ids;
  const [definition, extension] = read(`src/dialects/${language}/grammar.ts`).split(".extend({");
  const shownTokens = page.examples.flatMap(
    (each) => conformanceCase(each, dialect(plainId)).tokens,
  );
  const namesUnder = (heading) => new Set(tableUnder(markdown, heading).map(([name]) => name));

  describe.each(ids)("%s", (id) => {
    const isPlain = id === plainId;
    // A dialect does not record which rules it replaced, so its source is asked.
    const isOwn = (rule) => isPlain || new RegExp(`^ +${rule}:`, "m").test(extension);
    const ownRules = rulesOf(id).filter(isOwn);

    test("the page holds for the grammar and its twin", async () => {
      expect(await checkPage(page, dialect(id))).toEqual([]);
    });

    test("the rules that it declares have a section each, in their order", () => {
      const sections = page.sections.filter((section) => (section.id ?? plainId) === id);
      expect(sections.map(({ rule }) => rule)).toEqual(ownRules);
    });

    test("the grammar points to those sections, and to no others", () => {
      const pointers = (isPlain ? definition : extension).match(/(?<=\/\/ § )\w+/g);
      expect(new Set(pointers)).toEqual(new Set(ownRules));
    });

    test.each(ownRules)("%s has an example and a near miss", (rule) => {
      const examples = sectionFor(page, id, rule).blocks.flatMap(({ example }) => example ?? []);
      expect(new Set(examples.map(({ nearMiss }) => nearMiss))).toEqual(new Set([false, true]));
      expect(new Set(examples.map((example) => example.id))).toEqual(new Set([id]));
    });

    test("has at least 8 examples", () => {
      expect(page.examples.filter((example) => example.id === id).length).toBeGreaterThanOrEqual(8);
    });
  });

  test("each section shows its rule's diagram, and none is stale (npm run diagrams)", () => {
    const diagrams = diagramsOf(language, markdown);
    const shown = page.sections.map(
      ({ blocks }) =>
        /^!\[.+\]\(..\/diagrams\/(.+)\)/.exec(
          blocks.find(({ token }) => token.type !== "space").token.raw,
        )?.[1],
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
