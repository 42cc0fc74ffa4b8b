import { expect, test } from "vitest";
import python from "../../spec/examples/python.js";
import { expectedOf, scriptOf } from "../compile/modules.js";
import { page, visit } from "./browser.js";

test("a compiled module runs in a page, with nothing else", async () => {
  const source = 'if größe:\n\tprint("😀", 1e+)\n';
  const html = `<script type="module">${scriptOf(python)} window.lex = tokenize;</script>`;
  await visit(`data:text/html,${encodeURIComponent(html)}`);
  expect(await page.evaluate((text) => JSON.stringify(window.lex(text)), source)).toBe(
    expectedOf(python, source),
  );
});
