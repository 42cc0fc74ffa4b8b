import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../status.js";
import { readText } from "./text.js";

/** The texts of the files, and of those in the folders at any depth, dot-files aside. */
export async function readCorpus(paths: string[]): Promise<string[]> {
  const texts: string[] = [];
  for (const path of paths.flatMap(filesAt)) {
    let text = "";
    try {
      for await (const chunk of readText(path)) text += chunk;
    } catch (error) {
      throw error instanceof UsageError ? new UsageError(`${path}: ${error.message}`) : error;
    }
    texts.push(text);
  }
  return texts;
}

function filesAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const visible = readdirSync(path).filter((name) => !name.startsWith("."));
  return visible.sort().flatMap((name) => filesAt(join(path, name)));
}
