// The tarball under TypeScript's compiler and in an editor.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { createInterface } from "node:readline";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { entries, root } from "../cli/run.js";
import { peers, project, tarball } from "./project.js";

const nearleyTypes = manifest.devDependencies["@types/nearley"];
const { path, install, run, save } = project("types");
beforeAll(() => install(tarball, ...peers, `@types/nearley@${nearleyTypes}`));
const old = project("old-types");
beforeAll(() => old.install(tarball, ...peers, "typescript@5.4"));

const tsc = (flags) => run(`tsc --strict --target es2022 --declaration --outDir out ${flags}`);
const consumer = readFileSync(new URL("consumer.ts", import.meta.url), "utf8");
const everyEntry = entries.map((entry, index) => `export * as entry${index} from "${entry}";`);

test.each([
  ["nodenext.mts", "--module nodenext"],
  ["node16.cts", "--module node16"],
  ["interop.ts", "--module commonjs --esModuleInterop"],
  ["no-interop.ts", "--module commonjs"],
  ["bundler.mts", "--module esnext --moduleResolution bundler"],
  ["node10.mts", "--module esnext --moduleResolution node10"],
])("%s compiles with %s, and runs", (file, flags) => {
  save(file, [consumer, ...everyEntry, "console.log(numbers.join(), outcome + '');"].join("\n"));
  // fast-check's own declarations do not resolve under node10, with or without twinlex.
  const errors = tsc(`${flags} ${file} || true`).match(/^\S.*/gm) ?? [];
  expect(errors.filter((error) => !error.startsWith("node_modules/fast-check/"))).toEqual([]);
  expect(run(`node out/${file.replace(/ts$/, "js")}`)).toBe("1 1\n");
});

test.each([
  ["old.mts", "--module nodenext"],
  ["old.cts", "--module node16"],
])("TypeScript 5.4 compiles %s with %s, and all our declarations", (file, flags) => {
  old.save(file, [consumer, ...everyEntry].join("\n"));
  expect(old.run("tsc --version")).toMatch(/^Version 5\.4\./);
  expect(old.run(`tsc --strict --target es2022 --noEmit ${flags} ${file}`)).toBe("");
});

test("a dialect passes between the two kinds of module, and each has its own fast-check", () => {
  const program = `import { constant } from "fast-check";
    import { differential } from "twinlex/fuzz";
    import { route } from "twinlex/route";
    differential(route, route, { inputs: constant("a") });`;
  save("giver.cts", `${program} export { route };`);
  save(
    "taker.mts",
    `${program}
     import type { Lexer, TokenTable } from "twinlex";
     import { route as given } from "./giver.cjs";
     export const same: [typeof route, Lexer, TokenTable] = [given, given.lexer(""), given.scan("")];`,
  );
  expect(tsc("--module node16 taker.mts")).toBe("");
});

test("nearleyLexer is a lexer to nearley's own types", () => {
  save(
    "grammar.mts",
    `import type { Lexer } from "nearley";
     import { nearleyLexer } from "twinlex/nearley";
     import { route } from "twinlex/route";
     export const lexer: Lexer = nearleyLexer(route);`,
  );
  expect(tsc("--module node16 grammar.mts")).toBe("");
});

/** Where an editor goes from the end of each line of a file. */
async function definitionsOf(name, lines) {
  const file = join(path, name);
  save(name, lines.join("\n"));
  const server = spawn(join(root, "node_modules/.bin/tsserver"), [
    "--disableAutomaticTypingAcquisition",
  ]);
  onTestFinished(() => server.kill());
  const send = (command, args) =>
    server.stdin.write(`${JSON.stringify({ command, arguments: args })}\n`);
  send("compilerOptionsForInferredProjects", { options: { module: "node16" } });
  send("open", { file });
  for (const [index, { length }] of lines.entries()) {
    send("definition", { file, line: index + 1, offset: length });
  }

  const places = [];
  for await (const message of createInterface(server.stdout)) {
    if (!message.includes('"command":"definition"')) continue;
    const [{ file, start }] = JSON.parse(message).body;
    const line = readFileSync(file, "utf8").split("\n")[start.line - 1];
    const word = /\w*/.exec(line.slice(start.offset - 1))[0];
    if (places.push(`${word} in ${relative(path, file)}`) === lines.length) return places;
  }
}

test.each(["editor.mts", "editor.cts"])(
  "go to definition in %s reaches the source",
  async (name) => {
    const lines = [
      'import { route } from "twinlex/route"; route',
      "route.tokenize",
      'import { defineDialect } from "twinlex"; defineDialect',
    ];
    expect(await definitionsOf(name, lines)).toEqual([
      "route in node_modules/twinlex/src/dialects/route/grammar.ts",
      expect.stringMatching(/^tokenize in node_modules\/twinlex\/src\/core\//),
      expect.stringMatching(/^defineDialect in node_modules\/twinlex\/src\/core\//),
    ]);
  },
);
