// What a short-lived program pays: the import and the first pass, each time in a new process.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { build } from "esbuild";
import { filesOf, samples, seededRandom } from "./corpus.js";
import { figure, median, table, times } from "./measure.js";
import { peerRules, realRules } from "./peer-rules.js";

const ROUNDS = 11;
const here = fileURLToPath(new URL(".", import.meta.url));

/** Packages stay outside the module, and are loaded as a user's program would load them. */
const installed = {
  name: "installed",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^[^.]/ }, ({ path }) => ({
      path: import.meta.resolve(path),
      external: true,
    })),
};

/** A peer gets its rules written out, since making their Unicode classes is not its work. */
function writtenRules(language) {
  const rules = { [language]: peerRules[language] ?? realRules[language] };
  const written = inspect(rules, { depth: null, maxArrayLength: null, maxStringLength: null });
  const contents = `export const peerRules = ${written}, realRules = {};`;
  return {
    name: "rules",
    setup: ({ onLoad }) => onLoad({ filter: /peer-rules/ }, () => ({ contents })),
  };
}

/** The median milliseconds for each module, given as source, that exports a `tokenize`. */
export async function trials(modules, sources, language) {
  const folder = mkdtempSync(join(tmpdir(), "twinlex-bench-"));
  const corpus = join(folder, "corpus.json");
  writeFileSync(corpus, JSON.stringify(sources));
  const paths = modules.map((_, index) => join(folder, `${index}.mjs`));
  for (const [index, contents] of modules.entries()) {
    await build({
      stdin: { contents, resolveDir: here },
      outfile: paths[index],
      bundle: true,
      format: "esm",
      plugins: [installed, writtenRules(language)],
    });
  }
  const trial = (path) =>
    JSON.parse(execFileSync(process.execPath, [join(here, "startup-trial.js"), path, corpus]));
  const rounds = Array.from({ length: ROUNDS }, () => paths.map(trial));
  rmSync(folder, { recursive: true });
  return paths.map((_, index) => {
    const [load, pass] = ["load", "pass"].map((part) =>
      median(rounds.map((round) => round[index][part])),
    );
    return { pass, both: load + pass, shown: `${figure(load)} + ${figure(pass)}` };
  });
}

export const ours = (language) =>
  language in samples
    ? `import * as all from "twinlex/${language.split("-")[0]}";
       export const { tokenize } = Object.values(all).find((each) => each.id === "${language}");`
    : `import d from "../../spec/examples/${language}.ts"; export const { tokenize } = d;`;

export const peer = (library, language) =>
  `import { peer } from "./${library}.ts"; export const { tokenize } = peer("${language}");`;

export async function startup() {
  let row = table("The first pass over 120 kB, in ms; ours with its import", [
    "language",
    "twinlex",
    "Chevrotain",
    "moo",
    "first pass, times Chevrotain's speed",
  ]);
  for (const language of ["python", "go", "chronos-extended", "route"]) {
    const found = await trials(
      [ours(language), peer("peer-chevrotain", language), peer("peer-moo", language)],
      filesOf(language, 120_000),
      language,
    );
    const [own, chevrotain, moo] = found;
    row([
      language,
      own.shown,
      figure(chevrotain.pass),
      figure(moo.pass),
      times(chevrotain.pass / own.pass),
    ]);
  }

  const random = seededRandom(1);
  const word = () =>
    String.fromCharCode(...Array.from({ length: 4 + random(6) }, () => 97 + random(26)));
  const words = [...new Set(Array.from({ length: 2000 }, word))];
  const keywords = (
    rule,
  ) => `import { defineDialect, longestOf, runOf, skip, tokenTable } from "twinlex";
    const [words, options] = [${JSON.stringify(words)}, { wholeWord: /\\w/ }];
    export const { tokenize } = defineDialect({ id: "words", rules: { space: skip(" "), Word: ${rule}, Name: runOf(/\\w/) } });`;
  row = table("Import + first pass over 2,000 keywords, in ms", ["tokenTable", "longestOf"]);
  const tables = [
    "tokenTable(Object.fromEntries(words.map((word) => [word, word])), options)",
    "longestOf(words, options)",
  ];
  row((await trials(tables.map(keywords), [words.join(" ")])).map(({ shown }) => shown));
}
