// The notation of pages, and the pages of users' dialects.
import fc from "fast-check";
import {
  charOf,
  defineDialect,
  dialect,
  endOfInput,
  indentation,
  invalid,
  runOf,
  skip,
  token,
  tokenTable,
} from "twinlex";
import { regex } from "twinlex/regex";
import { describe, expect, test } from "vitest";
import { checkPage, conformanceCase } from "../../src/spec/check.js";
import { writeExample } from "../../src/spec/example.js";
import { pageHtml } from "../../src/spec/html.js";
import { parsePage, sectionFor } from "../../src/spec/page.js";
import { starterPage } from "../../src/spec/starter.js";
import { seeded } from "../support.js";

const block = (info, ...lines) => [`\`\`\`${info}`, ...lines, "```"].join("\n");

const example = (...lines) => block("example", ...lines);
const textOf = ({ blocks }) =>
  blocks
    .map(({ token }) => token.raw)
    .join("")
    .trim();

const name = token("Name", runOf(/[a-z]/));
const toy = defineDialect({
  id: "toy",
  rules: {
    space: skip(runOf(" \n")),
    comment: skip("#", { kind: "Comment" }),
    number: token("Number", runOf(/\d/), { value: Number }),
    pair: token("Pair", "%", { value: () => ({ b: 1n, a: new Set([NaN]) }) }),
    name,
    quote: token("Open", '"', { push: "text" }),
  },
  modes: { text: { name, quote: token("Close", '"', { pop: true }) } },
});

describe("the notation", () => {
  test("a section runs to the next heading outside a block or a comment", () => {
    const hidden = `<!--\n## Old\n${block("example", "x", "─")}\n-->`;
    const body = `Text.\n\n${hidden}\n${block("near-miss foolang", "# a", "─", "SPECIAL #")}`;
    const outside = block("example segment", "specials a ⟨SP⟩", "─", "a", "─", "Special a");
    const page = parsePage(`### \`string\`\n\n${body}\n\n## More\n${outside}`);
    const nearMiss = { id: "foolang", rule: "string", nearMiss: true, input: "# a" };
    expect(page.sections).toMatchObject([{ rule: "string" }]);
    expect(textOf(page.sections[0])).toBe(body);
    expect(page.examples[0]).toMatchObject(nearMiss);
    expect(page.examples[1]).toMatchObject({ rule: undefined, options: { specials: ["a", " "] } });
  });

  test("a newer id falls back on the plain section, and never the other way round", () => {
    const page = parsePage("### `number`\nplain\n### `diamond` in uexl-2026\nnewer");
    expect(textOf(sectionFor(page, "uexl-2026", "number"))).toBe("plain");
    expect(sectionFor(page, "uexl", "diamond")).toBeUndefined();
  });

  test("a page of version 1 opens, however its lines end", () => {
    const lines = [
      "\ufeff<!-- twinlex page, version 1 -->",
      "### `a⟨SP⟩b`",
      ...["~~~~ example", "lead-in  x⟨LF⟩", "──", "y", " z", "──"],
      ...["A ⟨empty⟩ → ", "B  y⟨LF⟩ z  → → 1 ", "~~~~~ "],
    ];
    expect(parsePage(lines.join("\r\n")).examples).toMatchObject([
      {
        rule: "a b",
        nearMiss: false,
        line: 3,
        leadIn: "x\n",
        input: "x\ny\n z",
        rows: [
          { kind: "A", text: "", detail: "", line: 9 },
          { kind: "B", text: "y\n z", detail: "→ 1", line: 10 },
        ],
      },
    ]);
  });

  test("a block that has only settings and an input has no tokens yet", () => {
    expect(parsePage(example("specials + -", "---", "a + b")).examples).toMatchObject([
      { input: "a + b", options: { specials: ["+", "-"] }, rows: [] },
    ]);
  });

  test("a block without a line of ─ is read in the ASCII spelling", () => {
    const rows = ["A <empty> -> 1", "B ->", "C <div><U+003C>LF> → ⟨TAB⟩"];
    const page = parsePage(example("lead-in <SP>", "---", "<div><LF>", "-----", ...rows));
    expect(page.examples).toMatchObject([
      {
        input: " <div>\n",
        rows: [
          { kind: "A", text: "", detail: "1" },
          { kind: "B", text: "->", detail: undefined },
          { kind: "C", text: "<div><LF>", detail: "\t" },
        ],
      },
    ]);
  });

  test("beside a line of ─, the ASCII signs are plain text", () => {
    expect(parsePage(example("<LF>", "---", "─", "A <empty> -> 1")).examples).toMatchObject([
      { input: "<LF>\n---", rows: [{ text: "<empty> -> 1", detail: undefined }] },
    ]);
  });

  test.each([
    ["a fence on the line of a list marker", "### `a`\n- ```sh\n  b\n  ```\n", "a", 6],
    ["a setext heading", "### `a`\n\nMore\n----", undefined, 5],
    ["closing hashes", "### `a` ###", "a", 2],
    ["front matter", "---\nb: |\n  <!--\n---\n### `a`", "a", 6],
    ["two plain lines, which are no front matter", "---\n### `a`\n\n---", "a", 5],
    ["a lazy quotation and a definition", "### `a`\n> - b\nc\n> d\n\n[e]: f\n    g", "a", 8],
    ["an example that is quoted in a list", "- ````md\n  ```example\n  ````", undefined, 4],
  ])("the section and line of an example are right after %s", (_, before, rule, line) => {
    expect(parsePage(`${before}\n${example("x", "---")}`).examples).toMatchObject([{ rule, line }]);
  });

  test("any example is read as it was written", () => {
    const pieces = [..." \n\r\t→─⟨⟩`a\0\u00a0\u2028\ufeff😀", "\ud800", "```", "⟨SP⟩", "<!--"];
    pieces.push(..."<>-", "---", " ->", "<LF>", "<U+", "empty", "lead-in ", "specials ");
    const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 });
    const row = fc.record({ kind: text, text, detail: fc.option(text, { nil: undefined }) });
    const property = fc.property(text, text, row, (leadIn, rest, { ...listed }) => {
      const example = { leadIn, input: leadIn + rest, rows: [listed] };
      expect(parsePage(writeExample("example", example)).examples).toMatchObject([example]);
    });
    fc.assert(property, seeded(1000));
  });

  test.each([
    ["<!-- twinlex page, version 3 -->", 1, "reads only versions 1 and 2"],
    ["a\n\n<!-- b", 3, "this block is never closed"],
    ["\n```example route\na", 2, "this block is never closed"],
    [example("─", "─", "─"), 1, "this has more parts"],
    [example("a: 1", "---", "b", "---"), 2, "write a line of --- as <U+002D>--"],
    [example("<U+a0>"), 2, "write a < of your own as <U+003C>"],
    [example("a", "---", "Name"), 4, "its text or <empty>, and perhaps ->"],
    [block("example", "special a", "─", "─"), 2, "a setting is"],
    [block("example", "⟨U+110000⟩", "─"), 2, "⟨U+110000⟩ stands for no character"],
    [block("example", "a", "─", "Identifier"), 4, "a token is its kind"],
    [block("exmaple", "a", "─"), 1, "is marked example, near-miss or text"],
    ["- ```example", 1, "must begin at the start of its line"],
    ["> a\n> ```example", 2, "must begin at the start of its line"],
    ["a\n    ```example", 2, "must begin at the start of its line"],
    ["a\n\n    ```example", 3, "must begin at the start of its line"],
    [" ```example\na\n```", 1, "must begin at the start of its line"],
  ])("%j is refused", (markdown, line, message) => {
    expect(() => parsePage(markdown)).toThrow(
      expect.objectContaining({ line, message: expect.stringContaining(message) }),
    );
  });
});

describe("the check", () => {
  const failuresOf = async (markdown, twin) =>
    (await checkPage(parsePage(markdown), toy, twin))
      .filter(({ line }) => line !== undefined)
      .map(({ line, message }) => `${line}: ${message.replace(/\s+/g, " ")}`);

  test.each([
    example("a # 1000", "─", "Name a", "Comment #", "Number 1000 → 1e3"),
    example("%", "─", 'Pair % → {"a":["NaN"],"b":"1"}'),
    `### \`quote\`\n${block("near-miss toy", 'lead-in 1 "', "─", "a", "─", "Name a")}`,
    block("example route", "a", "─", "Identifier a"),
  ])("passes %j", async (markdown) => expect(await failuresOf(markdown)).toEqual([]));

  test.each([
    [
      example("a b c", "─", "Name a", "Name c"),
      '5: the page and the grammar differ on "a b c" page: (no token) grammar: Name b',
    ],
    [example("a", "─", "Name a", "Name a"), "page: Name a grammar: (no token)"],
    [example("a"), '1: the example "a" lists no tokens yet'],
    [example(" "), '1: the example " " lists no tokens yet'],
    [example("1", "---", "Number 1 -> 2"), "page: Number 1 -> 2 grammar: Number 1 -> 1"],
    [example("1", "─", "Number 1 -> 1"), "To type them, make that line ---."],
    [example("a#", "─", "Name a"), "grammar: Comment #"],
    [example("1", "─", "Number 1"), "grammar: Number 1 → 1"],
    [example("lead-in a", "─", "b", "─", "Name b"), "grammar: Name ab"],
    [`### \`number\`\n${example("a", "─", "Name a")}`, '2: the rule "number" takes nothing'],
    [`### \`name\`\n${block("near-miss", "a", "─", "Name a")}`, "takes part of this near miss"],
    ["### `nmae`", '1: the dialect has no rule "nmae"'],
    ["### `name` in tyo", '1: "tyo" is neither "toy" nor a built-in id'],
    [block("example tyo", "─"), '"tyo" is neither'],
    [example("specials a", "─", "─"), "only the built-in segmenters take options"],
  ])("fails %j", async (markdown, message) => {
    expect(await failuresOf(markdown)).toEqual([expect.stringContaining(message)]);
  });

  test("a twin may leave out a field, but not only now and then", async () => {
    const page = ["1", "2"].map((n) => example(n, "─", `Number ${n} → ${n}`)).join("\n");
    const giving = (value) => async (text) => [{ kind: "Number", value: value(text) }];
    expect(
      await failuresOf(
        page,
        giving(() => undefined),
      ),
    ).toEqual([]);
    expect(await failuresOf(page, giving(Number))).toEqual([]);
    expect(await failuresOf(page, giving(String))).toHaveLength(2);
    expect(
      await failuresOf(
        page,
        giving((text) => (text === "1" ? 1 : undefined)),
      ),
    ).toEqual([
      '6: the grammar and the twin differ on "2" grammar: kind "Number", value 2 twin: kind "Number"',
    ]);
    expect((await failuresOf(page, JSON.parse))[0]).toContain("the twin gives no tokens");
  });

  test("a case has the tokens of its lead-in too", () => {
    const [parsed] = parsePage(example('lead-in "', "─", "a", "─", "Name a")).examples;
    expect(conformanceCase(parsed, toy).tokens.map(([kind]) => kind)).toEqual([
      "Open",
      "Name",
      "EOF",
    ]);
  });
});

describe("a starter page", () => {
  const odd = defineDialect({
    id: "<u>*",
    rules: {
      "<u> `": token("<u> →", "<u>", { push: "</u>" }),
      lone: invalid("lone-<u>", charOf("<─`⟨")),
      dead: token("Dead", "<u>"),
    },
    modes: { "</u>": { close: token("Close", "&", { pop: true, value: JSON.parse }) } },
  });

  const stateful = defineDialect({
    id: "stateful",
    match: "longest",
    context: 0,
    layout: indentation({ newline: "Newline", indent: "Indent", dedent: "Dedent" }),
    rules: {
      space: skip(runOf(" ")),
      newline: token("Newline", "\n"),
      name,
      bang: token("Bang", "!", { after: ["Name"], update: (count) => count + 1 }),
      stop: token("Stop", endOfInput, { after: ["Bang"], empty: true }),
    },
  });

  test.each([
    ["a\n b", ["Name a", "Newline <LF>", "Indent <empty>", "Name b"], 0],
    [
      "a\n b",
      ["Name a", "Newline <LF>", "Indent <empty>", "Name b", "Newline <empty>", "Dedent <empty>"],
      0,
    ],
    ["a\n b", ["Name a", "Newline <LF>", "Indent <empty>", "Name b", "Newline <empty>"], 1],
    ["a\n b", ["Name a", "Newline <LF>", "Name b"], 1],
    ["a<LF>", ["Name a"], 1],
    ["a!", ["Name a", "Bang !"], 1],
    ["a!", ["Name a", "Bang !", "Stop <empty>"], 0],
  ])(
    "only what the layout supplies at the end may be left out: %j as %j",
    async (input, rows, count) => {
      const failures = await checkPage(parsePage(example(input, "---", ...rows)), stateful);
      expect(failures.filter(({ line }) => line !== undefined)).toHaveLength(count);
    },
  );

  test("tells of longest match, context and layout, and lists empty tokens", () => {
    const page = starterPage(stateful);
    expect(page).toMatch(/longest text wins.*No diagram can see into that code/s);
    const rows = parsePage(page).examples.at(-1).rows;
    expect(rows.map(({ kind, text }) => `${kind}:${text}`).join(" ")).toBe(
      "Name:total Newline:\n Indent: Name:price Newline:\n Dedent: Name:total",
    );
  });

  test.each([toy, odd, stateful, dialect("segment")])(
    "of $id passes its own check",
    async (subject) => {
      const page = parsePage(starterPage(subject));
      const bare = page.sections.filter(({ blocks }) => !blocks.some((each) => each.example));
      expect(bare.map(({ rule }) => rule)).toEqual(subject === odd ? ["dead", "close"] : []);
      expect(await checkPage(page, subject)).toEqual([]);
    },
  );

  test("has everyday examples, and sets a lead-in apart", () => {
    const page = starterPage(toy);
    expect(page).toContain(example("42", "---", "Number  42  -> 42"));
    expect(page).toContain(example('lead-in  "', "---", '"', "---", 'Close  "'));
  });

  test("gives a rule one example, and a near miss only where one slip makes it", () => {
    const subject = defineDialect({
      id: "near",
      rules: {
        space: skip(" "),
        comment: skip(regex(/#.*/)),
        keyword: tokenTable({ If: "if", Else: "else" }, { wholeWord: /\w/ }),
        string: token("String", regex(/"[^"]*"/)),
        name,
      },
    });
    const { examples } = parsePage(starterPage(subject));
    expect(examples.map(({ rule, nearMiss, input }) => [rule, nearMiss, input])).toEqual([
      ["space", false, "total price"],
      ["comment", false, "# some words"],
      ["keyword", false, "if else"],
      ["keyword", true, "ifx"],
      ["string", false, '"some words" ""'],
      ["string", true, '"some words'],
      ["name", false, "total"],
    ]);
  });

  test("keeps a dialect's names as text", () => {
    const html = pageHtml(parsePage(starterPage(odd)), odd);
    expect(html).not.toMatch(/<\/?u>/);
    expect(html).toContain(">&lt;u&gt;*</h1>");
    expect(html.match(/No example was found/g)).toHaveLength(2);
  });
});

describe("a page as HTML", () => {
  test("draws a rule once, with its modes, and links every mode and rule", () => {
    const html = pageHtml(parsePage("### `name`\nMine."), toy);
    expect(html.match(/The form of the rule name</g)).toHaveLength(1);
    expect(html.match(/The form of the rule quote</g)).toHaveLength(2);
    expect(html).toContain("In every mode");
    expect(html).toContain("The modes, and the ways between them");
    expect(html).toContain('push <a href="#mode-text">');
    const targets = html.match(/(?<=href="#)[^"]+/g);
    expect(targets.filter((id) => !html.includes(`id="${id}"`))).toEqual([]);
  });

  const htmlOf = (markdown) => pageHtml(parsePage(markdown), toy);

  test("colours an input by token, behind its lead-in", () => {
    const html = htmlOf(example("lead-in a<SP>", "---", "b1 #<SP>", "---"));
    const spans = [...html.matchAll(/<span class="token-(\w+)".*?>(.*?)</g)];
    expect(spans.map(([, category, text]) => `${category}:${text}`)).toEqual([
      "name:b",
      "number:1",
      "space: ",
      "comment:#",
      "space:⟨SP⟩",
    ]);
  });

  test("marks the examples that are not true, and says why", () => {
    const blocks = [
      example("a", "---", "Name a"),
      example("1", "---", "Name 1"),
      block("example tyo", "a", "---"),
    ];
    const html = htmlOf(blocks.join("\n"));
    expect(html.match(/(?<=<pre class=")[^"]*/g)).toEqual([
      "example",
      "example untrue",
      "example untrue",
    ]);
    expect(html).toContain("grammar: Number  1  → 1");
  });

  test.each([
    ["---\n# a comment\nb: c\n---\n\nMine\n====", "<title>Mine</title>"],
    ["[a](https://example.com/?b&amp;c&d)", '<a href="https://example.com/?b&amp;c&amp;d">a</a>'],
    [
      "[![a](https://example.com/b)](https://example.com/c)",
      '<p><a href="https://example.com/c">a</a></p>',
    ],
    ["## A\n## A\n## A 1", '<h2 id="a">A</h2>\n<h2 id="a-1">A</h2>\n<h2 id="a-1-1">'],
    ["## Rule name", '<h2 id="rule-name-1">'],
    ["<!-- a --> b", "<p> b</p>"],
  ])("renders %j", (markdown, html) => expect(htmlOf(markdown)).toContain(html));

  test.each([
    example("<b>", "---", "<b> <b> -> <b>"),
    example("lead-in <b>", "---", "<b>"),
    block("example <b>", "<b>", "---"),
    '[a](https://example.com "\\"><b>")',
    '## a"><b>',
    "<script>a</script>",
    "a <script> <b>b</b>",
    "<!-- a --><b>b</b>",
    "a <!--><b>b</b>-->",
    "[a](javascript:b) <javascript:c> [d][e]\n\n[e]: data:text/html,f",
    '[a](<https://example.com/"><b>>)',
    "![<b>](a.png)",
    '```"><b>\n<b>\n```',
    "# <b>\n## <b>",
    "| <b> |\n|-|\n| <b> |",
  ])("lets no markup or script through from %j", (markdown) => {
    expect(htmlOf(markdown)).not.toMatch(/<(script|b|img)\b|<a href="(?!#|https:)/);
  });
});
