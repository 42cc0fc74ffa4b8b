// Compiled modules: their size, their start in a new process, and their speed once warm.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { scriptOf } from "../compile/modules.js";
import { filesOf } from "./corpus.js";
import { figure, race, table, times } from "./measure.js";
import { ours, peer, trials } from "./startup.js";
import { dialectFor } from "./throughput.js";

const here = fileURLToPath(new URL(".", import.meta.url));

const acorn = `import { tokenizer } from "acorn";
  export const tokenize = (source) => [...tokenizer(source, { ecmaVersion: "latest", locations: true })];`;

export const tasks = {
  async lex(language, path) {
    const { tokenize } = await (path ? import(path) : dialectFor(language));
    const sources = filesOf(language, 600_000);
    return () => {
      for (const source of sources) tokenize(source);
    };
  },
};

function kilobytes(contents) {
  const stdin = { contents, resolveDir: here };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return (gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000).toFixed(2);
}

export async function compiled() {
  const folder = mkdtempSync(join(tmpdir(), "twinlex-bench-"));
  const row = table("Compiled modules; a start is the import and the first pass, in ms", [
    "language",
    "kB, gzipped",
    "start",
    "the dialect's",
    "moo's, or acorn's",
    "times that time",
    "warm, times the speed of tokenize",
  ]);
  for (const language of ["chronos-extended", "python", "go", "javascript"]) {
    const path = join(folder, `${language}.mjs`);
    const script = scriptOf(await dialectFor(language));
    writeFileSync(path, script);
    const [rival, units] =
      language === "javascript" ? [acorn, 190_000] : [peer("peer-moo", language), 120_000];
    const [own, library, other] = await trials(
      [script, ours(language), rival],
      filesOf(language, units),
      language,
    );
    const ms = await race(import.meta.url, {
      module: ["lex", language, path],
      tokenize: ["lex", language],
    });
    row([
      language,
      kilobytes(script),
      own.shown,
      figure(library.both),
      other.shown,
      times(own.both / other.both),
      times(ms.tokenize / ms.module),
    ]);
  }
  rmSync(folder, { recursive: true });
  console.log(`\nmoo itself is ${kilobytes('export { default } from "moo";')} kB.`);
}
