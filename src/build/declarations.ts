// Writes the type declarations for both kinds of module, with maps that lead an editor to src.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, posix } from "node:path";
import ts from "typescript";

const COMMONJS = "dist/cjs";

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function writeBothForms(path: string, emitted: string): void {
  const text = emitted
    // Only this form of the import compiles both with and without `esModuleInterop`.
    .replace(/(import (?:type )?\w+) from "parsimmon"/, '$1 = require("parsimmon")')
    // Before TypeScript 5.7, typed arrays take no type argument.
    .replace(/(?<=Array)<ArrayBuffer(Like)?>/g, "");
  write(path, text);

  const name = posix.relative(COMMONJS, path);
  const modulePath = `dist/${name}`;
  if (!name.startsWith("core/")) {
    // A copy, so that the types of other libraries are those that the user's own imports get.
    write(modulePath, text.replace('"sources":["../', '"sources":["'));
  } else if (name.endsWith(".d.ts")) {
    // The core is declared once, so that a dialect can pass between the two kinds of module.
    const original = posix.relative(posix.dirname(modulePath), path).replace(/\.d\.ts$/, ".js");
    write(modulePath, `export * from "${original}";\n`);
  }
}

export function buildDeclarations(names: string[]): void {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ".");
  const program = ts.createProgram(
    names.map((name) => `src/${name}.ts`),
    {
      ...options,
      noEmit: false,
      // Checking is the job of `npm run typecheck`.
      noCheck: true,
      emitDeclarationOnly: true,
      declarationMap: true,
      rootDir: "src",
      outDir: COMMONJS,
    },
  );
  const { diagnostics } = program.emit(undefined, writeBothForms);
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  }
}
