// The pages of the manual, and the blocks of code in them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../cli/run.js";

export const read = (path) => readFileSync(join(root, path), "utf8");
const specFiles = readdirSync(join(root, "spec"), { recursive: true }).map(
  (name) => `spec/${name}`,
);
export const pages = ["README.md", ...specFiles.filter((name) => name.endsWith(".md"))];

/** Each block of a language, with the `output` block that follows it. */
export const blocksOf = (language) =>
  pages.flatMap((page) =>
    [...read(page).matchAll(/^```(\w+)\n(.*?)^```\n(?:\n```output\n(.*?)^```\n)?/gms)]
      .filter((match) => match[1] === language)
      .map(([, , code, output = ""], index) => ({ name: `${page} #${index + 1}`, code, output })),
  );
