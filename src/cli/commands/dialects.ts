// `twinlex dialects`: the built-in ids.
import { Command } from "commander";
import { type DialectId, dialectIds } from "../../dialects/ids.js";
import { print } from "../output.js";
import { dialectByExtension } from "../sources.js";

const summaries: Record<DialectId, string> = {
  route: "command-line route patterns (TimeWarp.Nuru)",
  uexl: "expressions with pipes (uEXL)",
  "uexl-2026": "adds NaN, Inf, ~, <> and pipes with arguments",
  chronos: "a small systems language (Chronos)",
  "chronos-extended": "adds comments, strings and more operators",
  segment: "a segmenter for any list of special tokens (aufbau)",
  "segment-2026": "keeps keywords out of longer words",
  foolang: "a Smalltalk-like language (Foolang)",
  "foolang-2024": "makes . and ! special, and needs no space after a keyword",
};

export const dialects: Command = new Command("dialects")
  .description("list the dialect ids")
  .action(() => {
    const rows = dialectIds.map((id) => {
      const extension = [...dialectByExtension].find(([, chosen]) => chosen === id)?.[0] ?? "";
      return `${id.padEnd(18)}${extension.padEnd(7)}${summaries[id]}\n`;
    });
    return print(rows.join(""));
  });
