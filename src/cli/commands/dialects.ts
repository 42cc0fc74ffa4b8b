// `twinlex dialects`: the built-in ids.
import { Command } from "commander";
import { dialectIds } from "../../dialects/ids.js";
import { builtIn } from "../../dialects/registry.js";
import { print } from "../output.js";
import { dialectByExtension } from "../sources.js";

export const dialects: Command = new Command("dialects")
  .description("list the dialect ids")
  .action(() => {
    const rows = dialectIds.map((id) => {
      const extension = [...dialectByExtension].find(([, chosen]) => chosen === id)?.[0] ?? "";
      return `${id.padEnd(18)}${extension.padEnd(7)}${builtIn[id].summary}\n`;
    });
    return print(rows.join(""));
  });
