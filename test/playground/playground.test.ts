import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { deflateSync, inflateSync } from "node:zlib";
import { dialect, dialectIds } from "twinlex";
import { expect, test } from "vitest";
import { file } from "../bench/corpus.js";
import { command, jsonLines, shell, twinlex } from "../cli/run.js";
import { page, textOf, visit } from "./browser.js";

const path = twinlex("playground --out page.html").stdout.trim();
const url = pathToFileURL(path).href;
const linkTo = (state) => `${url}#v1:${deflateSync(JSON.stringify(state)).toString("base64url")}`;

async function open(address, options) {
  await visit(address, options);
  await page.waitForSelector("#twin.good");
}

const selectedRow = () => textOf("#token-rows [aria-selected] td");

async function replaceText(text) {
  await page.focus(".cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

test("opens from disk with a coloured sample, and asks the network for nothing", async () => {
  await open(url, { offline: true });
  await textOf(".cm-content .token-string").toContain('"paid"');
  await textOf("#twin").toEqual([expect.stringMatching(/^Grammar and twin agree on \d+ tokens$/)]);
});

test("works on a static host", async () => {
  const server = createServer((_, response) => response.end(readFileSync(path)));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  await open(`http://127.0.0.1:${server.address().port}/`).finally(() => server.close());
  await selectedRow().toEqual(["1:1", "Identifier", "orders"]);
});

test("a typed Invalid token is underlined, explained, and traced to its rule in the spec", async () => {
  await open(linkTo({ id: "route", text: "" }));
  await page.focus(".cm-content");
  await page.keyboard.type("deploy <env>");
  await textOf(".cm-lintRange-error").toEqual(["<env>"]);
  await textOf("#fields dd").toEqual([
    '"Invalid"',
    '"<env>"',
    "7",
    "12",
    "1",
    "8",
    '"angle-brackets"',
  ]);
  await textOf("#rule-name").toEqual(["angleBrackets"]);
  await textOf("#rule-text").toEqual([expect.stringContaining("angle-brackets")]);
  await page.hover(".cm-lintRange-error");
  await textOf(".cm-diagnosticText").toEqual([expect.stringContaining("write {env} for <env>")]);
});

test("the table and the cursor follow each other, by mouse and by keyboard", async () => {
  await open(linkTo({ id: "chronos", text: "let x = 1;" }));
  await page.focus(".cm-content");
  for (let step = 0; step < 5; step++) await page.keyboard.press("ArrowRight");
  await selectedRow().toEqual(["1:5", "IDENT", "x"]);
  await page.click("#token-rows tr:has-text('NUMBER')");
  await textOf(".token-selected").toEqual(["1"]);

  await page.focus(".cm-content");
  for (let step = 0; step < 3; step++) await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowUp");
  await textOf(".token-selected").toEqual(["="]);
  await page.keyboard.press("End");
  await selectedRow().toEqual(["1:11", "EOF", "⟨empty⟩"]);
});

test("shows where the two ids differ, and goes there", async () => {
  await open(linkTo({ id: "uexl-2026", text: "a <> Inf + 1" }));
  await textOf("#sibling-summary").toEqual(["uexl differs in 1 place"]);
  await replaceText("a <> b + Inf");
  await textOf("#sibling-places li").toEqual([
    '1:3  Operator "<>"; uexl has Operator "<" Operator ">"',
    '1:10  Number "Inf"; uexl has Identifier "Inf"',
  ]);
  await page.click("#sibling-places li:last-child button");
  await textOf("#rule-name").toEqual(["namedNumber in uexl-2026"]);
});

test("loads spec examples, and undo brings the text back", async () => {
  await open(linkTo({ id: "route", text: "mine" }));
  await page.selectOption("#example", { label: 'endOfOptions: "exec -- {*args}"' });
  await textOf(".cm-line").toEqual(["exec -- {*args}"]);
  await page.focus(".cm-content");
  await page.keyboard.press("ControlOrMeta+z");
  await textOf(".cm-line").toEqual(["mine"]);
  await page.click("#rule-text button >> nth=0");
  await textOf(".cm-line").not.toEqual(["mine"]);
});

test("the segmenter's options can be edited, and a link keeps them with the exact text", async () => {
  await open(linkTo({ id: "segment", text: "a+b,\r\n\ud800" }));
  await page.fill("#delimiters", "ab");
  await textOf("#options-error").toEqual([expect.stringContaining("must be one character")]);
  await page.fill("#delimiters", ', "\\n"');
  await page.fill("#specials", "+");
  const savedState = () =>
    JSON.parse(inflateSync(Buffer.from(page.url().split("#v1:")[1], "base64url")));
  await expect.poll(() => savedState().options?.specials, { timeout: 5000 }).toEqual(["+"]);
  await page.reload();
  await textOf("#token-rows td:last-child").toEqual(["a", "+", "b", "⟨CR⟩", "⟨U+D800⟩"]);
  expect(await page.inputValue("#delimiters")).toBe(', "\\n"');
});

test.each([
  ["cut short", linkTo({ id: "route", text: "deploy {env}" }).slice(0, -4)],
  ["no link of ours", `${url}#%zz`],
  ["of an unknown dialect", linkTo({ id: "cobol", text: "" })],
  ["with faulty options", linkTo({ id: "segment", text: "", options: { specials: [""] } })],
])("a link that is %s gives a message", async (_, link) => {
  await open(link);
  await textOf("#notice").toEqual([expect.stringContaining("damaged")]);
  expect(page.url()).toBe(link);
});

test.each([
  ["ends in a full stop", (link) => `${link}.`],
  ["ends a remark in brackets", (link) => `${link}).`],
  ["has its colon escaped", (link) => link.replace("v1:", "v1%3A")],
])("a link that %s opens", async (_, mangle) => {
  await open(mangle(linkTo({ id: "route", text: "deploy {env}" })));
  await textOf(".cm-line").toEqual(["deploy {env}"]);
  await textOf("#notice").toEqual([""]);
});

test("a long text opens whole, and is compared with the twin only on request", async () => {
  await visit(linkTo({ id: "route", text: `${" ".repeat(2_000_000)}end` }));
  await textOf("#twin").toEqual([expect.stringContaining("more than 2,000,000 characters")]);
  await textOf("#token-rows td").toContain("1:2000001");
  await page.click("#twin button");
  await textOf("#twin").toEqual(["Grammar and twin agree on 2 tokens"]);
});

test("a link that inflates past the limit is refused, and opens whole on request", async () => {
  const link = linkTo({ id: "route", text: `${"a".repeat(64 << 20)} end` });
  await open(link);
  await textOf("#notice").toEqual([expect.stringContaining("more than 64 MB")]);
  expect(page.url()).toBe(link);
  await page.click("#notice button");
  await page.waitForSelector(`#token-rows td:text("1:${(64 << 20) + 2}")`, { timeout: 90_000 });
});

test("from disk, a link comes with advice, and the command reproduces the case", async () => {
  const options = { specials: ["'", "$("], delimiters: [" ", "\n"] };
  await open(linkTo({ id: "segment", text: "-a'$(b\n`c", options }));
  await page.click("#copy-link");
  await textOf("#notice").toEqual([expect.stringContaining("copy the command")]);

  const copied = async (flags) => {
    await page.click("#copy-command");
    const text = await page.locator("#notice code").textContent();
    return jsonLines(shell(`twinlex() { ${command} "$@"; }; ${text} ${flags}`).stdout);
  };
  const textsOf = (tokens) => tokens.map(({ text }) => text);
  expect(textsOf(await copied("-f jsonl"))).toEqual(["-a", "'", "$(", "b", "`c"]);
  await page.goto(linkTo({ id: "segment", text: "\0'\r\ud800", options }));
  await textOf("#token-rows tr").toHaveLength(3);
  expect(textsOf((await copied(""))[0].tokens)).toEqual(["\0", "'", "\r\ud800"]);
});

test("a replaced rule shows its old text too, and the token says which rules lost", async () => {
  await open(linkTo({ id: "uexl-2026", text: "| b + c" }));
  await textOf("#rule-text").toEqual([
    expect.stringMatching(/is one of the pairs.*What uexl-2026 changes.*is a sign as well/s),
  ]);
  await textOf("#why li").toEqual([
    expect.stringMatching(/^pipe matched "\| b ", and then wanted ./),
    "operator is the first rule that matches",
  ]);
});

test.each(dialectIds)(
  "%s lists its rules in order, each with diagram, prose and source",
  async (id) => {
    await open(linkTo({ id, text: "" }));
    await page.click("#rules-tab");
    const names = Object.keys(dialect(id).rules);
    await page.$$eval("#rule-list summary", (all) => all.map((summary) => summary.click()));
    await textOf("#rule-list .source").toEqual(
      names.map((name) => expect.stringContaining(`${name}: `)),
    );
    const faults = () =>
      page.$$eval("#rule-list li > details", (rules) =>
        rules.flatMap((rule) => {
          const isClipped = [...rule.querySelectorAll("pre, figure")].some(
            (each) => each.scrollWidth > each.clientWidth,
          );
          const isWhole =
            rule.querySelector("img").naturalWidth > 0 && rule.querySelector("p") && !isClipped;
          return isWhole ? [] : rule.firstChild.textContent;
        }),
      );
    await expect.poll(faults).toEqual([]);
  },
);

test("users' text stays text", async () => {
  const markup = "<img/src=x/onerror=alert(1)></script>";
  await open(linkTo({ id: "route", text: markup }));
  await textOf("#fields .problem").toEqual([
    expect.stringContaining("<img/src=x/onerror=alert(1)>"),
  ]);
  expect(await page.locator("main img:not(.cm-widgetBuffer, figure > *)").count()).toBe(0);
});

test("with 1 MB in the editor, only what is on screen is drawn, and typing goes on", async () => {
  await open(linkTo({ id: "chronos-extended", text: "" }));
  await page.focus(".cm-content");
  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.activeElement.dispatchEvent(
        new ClipboardEvent("paste", { clipboardData, bubbles: true }),
      );
    },
    file("chronos-extended", 1_000_000),
  );
  await page.keyboard.type("last @");
  await selectedRow().toEqual([expect.stringMatching(/^\d{5}:6$/), "Invalid", "@"]);
  await textOf("#twin").toEqual([expect.stringMatching(/agree on \d{3},\d{3} tokens, 1 Invalid/)]);
  expect(await page.locator("body *").count()).toBeLessThan(3000);
});

test("fits a narrow screen, and follows the dark scheme", async () => {
  await open(linkTo({ id: "segment", text: "a".repeat(300) }), {
    viewport: { width: 340, height: 700 },
    colorScheme: "dark",
  });
  const looks = () => [
    document.documentElement.scrollWidth,
    getComputedStyle(document.body).backgroundColor,
  ];
  expect(await page.evaluate(looks)).toEqual([340, "rgb(20, 22, 26)"]);
});
