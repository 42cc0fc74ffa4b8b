import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { languages } from "../src/dialects/ids.js";

const root = fileURLToPath(new URL("../src", import.meta.url));
const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith(".ts"));
const sourceOf = (file) => readFileSync(join(root, file), "utf8");

/** Paths from src, and package names. */
const importsIn = (text, file) =>
  ts
    .preProcessFile(text)
    .importedFiles.map(({ fileName }) =>
      fileName.startsWith(".")
        ? relative(root, join(root, dirname(file), fileName)).replace(/\.js$/, ".ts")
        : fileName,
    );

const withoutTypes = (text) => text.replace(/^(import|export) type [^;=]*;/gm, "");

/** What each file loads at run time, and all that it names. */
const graph = new Map(files.map((file) => [file, importsIn(withoutTypes(sourceOf(file)), file)]));
const withTypes = new Map(files.map((file) => [file, importsIn(sourceOf(file), file)]));

function reachedFrom(entry, edges) {
  const reached = new Set([entry]);
  for (const file of reached) for (const next of edges.get(file) ?? []) reached.add(next);
  return [...reached];
}

const loadedBy = (entry) => reachedFrom(entry, graph);

const packagesOf = (entry) => loadedBy(entry).filter((name) => !graph.has(name));

test("the grammars and the twins share nothing but names", () => {
  const twinSide = loadedBy("reference.ts");
  expect(twinSide).toContain("dialects/uexl/reference.ts");
  expect(twinSide.filter((file) => !/(^|\/)(reference[^/]*|kinds|ids)\.ts$/.test(file))).toEqual(
    [],
  );

  const entries = [
    "index.ts",
    ...Object.keys(languages).map((name) => `dialects/${name}/index.ts`),
  ];
  expect(entries.flatMap(loadedBy).filter((file) => file.includes("reference"))).toEqual([]);
});

test.each(Object.keys(languages))(
  "twinlex/%s loads the core and Parsimmon, and no more",
  (name) => {
    const others = loadedBy(`dialects/${name}/index.ts`).filter(
      (file) => !file.startsWith("core/") && !file.startsWith(`dialects/${name}/`),
    );
    expect(others).toEqual(["parsimmon"]);
  },
);

test("the library runs without Node's modules", () => {
  expect(packagesOf("index.ts")).toEqual(["parsimmon"]);
  expect(packagesOf("fuzz/index.ts").sort()).toEqual(["fast-check", "parsimmon"]);
});

test("imports point one way", () => {
  const layers = [
    "core",
    "regex",
    "analysis",
    "compile",
    "diagrams",
    "adapters",
    "dialects",
    "spec",
    "fuzz",
    "playground",
    "cli",
    "build",
  ];
  const layerOf = (file) => layers.indexOf(file.includes("/") ? file.split("/")[0] : "dialects");
  const upward = [...graph].flatMap(([file, imports]) =>
    imports
      .filter((name) => graph.has(name) && layerOf(name) > layerOf(file))
      .map((name) => [file, name]),
  );
  expect(upward).toEqual([]);
});

test("the layers inside the core point one way too", () => {
  const layers = [
    "",
    "diagnostics",
    "combinators",
    "grammar",
    "engine",
    "drivers",
    "embedding",
    "definition.ts",
    "define.ts",
  ];
  const layerOf = (file) => Math.max(0, layers.indexOf(file.split("/")[1]));
  const core = files.filter((file) => file.startsWith("core/"));
  const upward = core.flatMap((file) =>
    graph
      .get(file)
      .filter((name) => layerOf(name) > layerOf(file))
      .map((name) => [file, name]),
  );
  expect(upward).toEqual([]);
  expect(core.filter((file) => sourceOf(file).includes("Math.random"))).toEqual([]);
});

test("no import runs in a circle, not even one of types", () => {
  const isInCircle = (file) =>
    withTypes.get(file).some((next) => reachedFrom(next, withTypes).includes(file));
  expect(files.filter(isInCircle)).toEqual([]);
});

test("only one file imports Parsimmon, and none makes code from text", () => {
  expect(files.filter((file) => graph.get(file).includes("parsimmon"))).toEqual([
    "core/parsimmon.ts",
  ]);
  expect(files.filter((file) => /\b(eval|Function)\(/.test(sourceOf(file)))).toEqual([]);
});
