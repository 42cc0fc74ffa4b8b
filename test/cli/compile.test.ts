import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { folder, root, save, shell, twinlex } from "./run.js";

const read = (name) => readFileSync(join(folder, name), "utf8");

/** It has all that a module can carry. */
const own = (keyword) => `import * as t from "${pathToFileURL(join(root, "dist/index.js"))}";
  export const own = t.defineDialect({
    id: "own",
    layout: t.indentation({ newline: "Newline", indent: "Indent", dedent: "Dedent" }),
    rules: {
      space: t.skip(" "),
      comment: t.skip(t.seq(t.lineStart, "#", t.restOfLine), { kind: "Comment" }),
      newline: t.token("Newline", "\\n"),
      keyword: t.token("Keyword", "${keyword}", { notAfter: ["Name"], fields: { rank: [1, "a"] } }),
      name: t.token("Name", t.runOf(/[a-zà-ÿ]/), { value: (text) => text.length }),
    },
  });`;
save("own.mjs", own("if"));

test("the module runs where there are no packages, and is a twin", () => {
  const { stdout, stderr, status } = twinlex("compile -d ./own.mjs#own --out out/lexer.mjs");
  expect(stdout).toMatch(
    /^Wrote out\/lexer.mjs, which agrees .* on [1-9][\d,]+ derived inputs.\n$/,
  );
  expect([stderr, status]).toEqual(["twinlex: `value` and `groups` are left out, in: name\n", 0]);
  expect(read("out/lexer.mjs").split("\n")[1]).toBe(
    "//   twinlex compile -d ../own.mjs#own --out lexer.mjs",
  );

  save(
    "use.mjs",
    `import { tokenize } from "./out/lexer.mjs";
    console.log(tokenize("if é\\n a").map(({ kind }) => kind).join());`,
  );
  expect(shell(`'${process.execPath}' use.mjs`).stdout).toBe(
    "Keyword,Name,Newline,Indent,Name,Newline,Dedent,EOF\n",
  );
  const fuzzed = twinlex(
    "fuzz ./own.mjs#own --twin out/lexer.mjs --ignore-fields value --runs 100",
  );
  expect(fuzzed.status, fuzzed.stdout + fuzzed.stderr).toBe(0);
});

test("--check tells whether the file is what would be written, from any folder", () => {
  save("changing.mjs", own("if"));
  const check = () => twinlex("compile ./changing.mjs#own -o checked.js --check");
  expect(check()).toMatchObject({ status: 1, stderr: expect.stringContaining("is missing") });
  mkdirSync(join(folder, "below"));
  twinlex("compile ../changing.mjs#own -o ../checked.js", { cwd: join(folder, "below") });
  const text = read("checked.js").replaceAll("\n", "\r\n");
  save("checked.js", text);
  expect(check()).toMatchObject({ status: 0, stdout: "checked.js is up to date.\n" });
  save("changing.mjs", own("of"));
  expect(check()).toMatchObject({ status: 1, stderr: expect.stringContaining("out of date") });
  expect(read("checked.js")).toBe(text);
});

test("TypeScript modules pass the strictest options, and their tokens are told apart by kind", () => {
  twinlex("compile -d ./own.mjs#own --out full.mts");
  twinlex("compile -d chronos --out bare.mts");
  save(
    "use.mts",
    `import "./bare.mjs";
    import { type Token, tokenize } from "./full.mjs";
    export const tokens: Token[] = tokenize("");
    for (const token of tokenize("", { trivia: true })) {
      if (token.kind === "Keyword") token.rank[0].toFixed();
      if (token.kind === "Invalid" && token.error === "mixed-indentation") token.line.toFixed();
      if (token.kind === "Comment") token.text.trim();
      // @ts-expect-error: values are left out
      if (token.kind === "Name") token.value;
    }
    // @ts-expect-error: trivia was not asked for
    tokenize("")[0]?.kind === "Comment";`,
  );
  const options = {
    ...Object.fromEntries(
      `strict noEmit declaration isolatedDeclarations erasableSyntaxOnly verbatimModuleSyntax
       noUnusedLocals noUnusedParameters noImplicitReturns noUncheckedIndexedAccess
       exactOptionalPropertyTypes noPropertyAccessFromIndexSignature skipLibCheck`
        .split(/\s+/)
        .map((name) => [name, true]),
    ),
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2020,
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram([join(folder, "use.mts")], options, host);
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe("");
});

test.each([
  ["uexl -o new.js", 'Dialect "uexl", rule "number": `when` cannot be compiled.'],
  ["route -o new.cjs", "--out must name a .ts, .mts, .js or .mjs file"],
  ["route -o own.mjs", "own.mjs is no compiled lexer"],
  ["route -o own.mjs/new.js", "cannot write own.mjs/new.js"],
])("compile %s is refused, and writes nothing", (args, message) => {
  expect(twinlex(`compile ${args}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect([existsSync(join(folder, "new.js")), read("own.mjs")]).toEqual([false, own("if")]);
});
