import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { warn } from "../output.js";
import { asUsageError, UsageError } from "../status.js";
import { readText } from "./text.js";

/** The texts of the files, and of those in the folders at any depth, dot-files aside. */
export async function readCorpus(paths: string[]): Promise<string[]> {
  const texts: string[] = [];
  for (const named of paths) {
    for (const path of filesAt(named)) {
      try {
        let text = "";
        for await (const chunk of readText(path)) text += chunk;
        texts.push(text);
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        const [reason] = error.message.split(";");
        if (path === named) throw new UsageError(`${path}: ${reason}`);
        warn(`${path}: left out, as it ${reason}`);
      }
    }
  }
  return texts;
}

function filesAt(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    const visible = readdirSync(path).filter((name) => !name.startsWith("."));
    return visible.sort().flatMap((name) => filesAt(join(path, name)));
  } catch (error) {
    throw asUsageError(error, `${path}: `);
  }
}
