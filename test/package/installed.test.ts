import { mkdirSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { entries, folder, root, save, shell } from "../cli/run.js";

function succeed(script) {
  const { status, stdout, stderr } = shell(`set -e; ${script}`);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const sources = {
  tarball: () => `../${succeed(`npm pack --silent '${root}'`).trim().split("\n").at(-1)}`,
  git: () => `git+file://${root}`,
};

describe.each(Object.keys(sources))("installed from a %s", (name) => {
  const inProject = (script) => succeed(`cd ${name}; ${script}`);

  beforeAll(() => {
    mkdirSync(`${folder}/${name}`);
    save(`${name}/package.json`, '{ "type": "module" }');
    inProject(`npm install --prefer-offline '${sources[name]()}'`);
  });

  test("every entry loads by import and by require, with the user's own Parsimmon", () => {
    save(
      `${name}/use.cjs`,
      `const { dialect, P } = require("twinlex");
       const same = ${JSON.stringify(entries)}.map(async (entry) => Object.keys(await import(entry)).every((key) => key in require(entry)));
       Promise.all(same).then((all) => console.log([all.every(Boolean), P === require("parsimmon"), dialect("uexl").tokenize("1.14")[0].value].join(" ")));`,
    );
    expect(inProject("node --disallow-code-generation-from-strings use.cjs")).toBe(
      "true true 1.14\n",
    );
  });

  test("the types hold under NodeNext", () => {
    save(`${name}/types.ts`, readFileSync(new URL("consumer.ts", import.meta.url)));
    const flags = "--strict --module nodenext --target es2022 --declaration --outDir out";
    expect(inProject(`'${root}node_modules/.bin/tsc' ${flags} types.ts`)).toBe("");
  });

  test("the command has its spec, samples and playground", () => {
    const twinlex = (args) => inProject(`node_modules/.bin/twinlex ${args}`);
    expect(twinlex("tokenize -f codes node_modules/twinlex/spec/samples/stack.ch")).toMatch(
      /^\[26\] struct\n/,
    );
    expect(twinlex("spec route")).toMatch(/^# Route/);
    expect(twinlex("fuzz uexl --runs 100")).toMatch(/^No difference/);
    expect(readFileSync(twinlex("playground").trim(), "utf8")).toContain("cm-content");
    expect(inProject("ls node_modules")).not.toMatch(/codemirror|marked/);
  });
});
