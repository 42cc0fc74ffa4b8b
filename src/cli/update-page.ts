// `twinlex spec --update`: rewrites the file of a page, in the encoding that it has.
import { readFileSync, statSync } from "node:fs";
import type { Dialect } from "../core/dialect.js";
import type { SpecPage } from "../spec/page.js";
import { print, printableLines } from "./output.js";
import { replaceFile } from "./replace-file.js";
import { placed } from "./spec-page.js";
import { UsageError } from "./status.js";

const ENCODERS: ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text, "utf8"),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
];

/** Prints what it changed, and gives the page as it now is. */
export async function updatePageFile(
  page: SpecPage,
  path: string,
  dialect: Dialect,
): Promise<SpecPage> {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new UsageError(`${path}: --update needs a file that it can replace`);
  }
  const { parsePage } = await import("../spec/page.js");
  const { updatedPage } = await import("../spec/update.js");
  const { markdown, changes } = updatedPage(page, dialect);
  if (changes.length === 0) return page;
  const updated = parsePage(markdown);
  const stored = readFileSync(path);
  const encode = ENCODERS.find((each) => each(page.markdown).equals(stored));
  if (encode === undefined) {
    throw new UsageError(
      `${path}: left as it is, since it is not UTF-8 or UTF-16, or was changed meanwhile`,
    );
  }
  replaceFile(path, encode(markdown));
  await print(printableLines(changes.map((change) => `${placed(path, change)}\n`).join("")));
  return updated;
}
