// Follows the tutorial in an empty folder.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { command, folder, root, save, shell } from "../cli/run.js";

const page = readFileSync(`${root}spec/guides/tutorial.md`, "utf8");
const blocksOf = (language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);
// Node takes even an empty FORCE_COLOR for a yes.
const run = (line) =>
  shell(`unset FORCE_COLOR; exec 2>&1; ${line.replace("npx twinlex", command)}`);

mkdirSync(`${folder}/node_modules`);
symlinkSync(root, `${folder}/node_modules/twinlex`);
save("package.json", '{ "type": "module" }');
for (const code of blocksOf("js")) save(/^\/\/ (\S+)/.exec(code)[1], code);

test.each(blocksOf("shell"))("its commands print what it shows: %#", (code) => {
  const transcript = code.match(/^\$ .*\n/gm).map((line) => line + run(line.slice(2)).stdout);
  expect(transcript.join("")).toBe(code);
});

test("the mended lexer passes", () => {
  expect(run("sed -i.old 's/{2,}/{2}/' by-hand.js && node fuzz.js").status).toBe(0);
});

test("the playground and the spec page are written", () => {
  expect(run(`set -e\n${blocksOf("sh").at(-1).replaceAll("npx twinlex", command)}`).status).toBe(0);
  for (const name of ["twinlex-playground.html", "money.html"])
    expect(readFileSync(`${folder}/${name}`, "utf8")).toContain("badAmount");
});
