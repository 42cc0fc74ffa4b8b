import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { format } from "node:util";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { command, entries, root, shell } from "../cli/run.js";
import { blocksOf, pages, read } from "../spec/blocks.js";

const modules = Object.fromEntries(
  await Promise.all([...entries, "node:fs"].map(async (name) => [name, await import(name)])),
);
const AsyncFunction = (async () => {}).constructor;

describe("TypeScript blocks", () => {
  const blocks = blocksOf("ts");

  test.each(blocks)("$name prints what it shows", async ({ code, output }) => {
    let printed = "";
    const log = (...values) => {
      printed += `${format(...values)}\n`;
    };
    const tests = [];
    const require = (name) =>
      name === "vitest" ? { expect, test: (_, body) => tests.push(body()) } : modules[name];
    const compilerOptions = { module: "CommonJS", target: "ES2023" };
    const { outputText } = ts.transpileModule(code, { compilerOptions });
    await new AsyncFunction("require", "exports", "console", outputText)(require, {}, { log });
    await Promise.all(tests);
    expect(printed).toBe(output);
    expect(printed.length + tests.length).toBeGreaterThan(0);
  });

  test("type-check against the built package", () => {
    const files = new Map(
      blocks.map(({ name, code }) => [join(root, `${name.replace(/\W+/g, "-")}.ts`), code]),
    );
    const options = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: ts.ModuleKind.NodeNext,
      types: ["node"],
    };
    const host = ts.createCompilerHost(options);
    const { readFile } = host;
    host.readFile = (path) => files.get(path) ?? readFile(path);
    const program = ts.createProgram([...files.keys()], options, host);
    expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe("");
  });
});

test("the Python block is part of the example that the tests run", () => {
  expect(read("spec/examples/route_lexer.py")).toContain(blocksOf("python")[0].code);
});

test.each(pages)("every link of %s leads somewhere", (page) => {
  const anchorsOf = (path) =>
    read(path)
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .replace(/^#+ |[^\w -]/g, "")
          .replaceAll(" ", "-")
          .toLowerCase(),
      );
  const broken = [...read(page).matchAll(/\]\((?!https:)([\w./-]*)(?:#([\w-]+))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file === "" ? page : join(dirname(page), file);
      return (
        !existsSync(join(root, target)) ||
        (anchor !== undefined && !anchorsOf(target).includes(anchor))
      );
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the guides name every export and every flag", () => {
  const manual = pages
    .filter((page) => page.startsWith("spec/guides/"))
    .map(read)
    .join("");
  const exported = entries.flatMap((entry) => Object.keys(modules[entry]));
  expect(exported.filter((name) => !new RegExp(`[\` ]${name}[\`(]`).test(manual))).toEqual([]);

  const help = shell(
    `for name in tokenize check explain lint diff fuzz serve spec playground compile; do ${command} $name --help; done`,
  ).stdout;
  const references = read("spec/guides/cli.md") + read("spec/guides/fuzz-reference.md");
  expect(help.match(/--[\w-]+/g).filter((flag) => !references.includes(flag))).toEqual([]);
});
