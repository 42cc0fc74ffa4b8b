import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

test("contexts, layouts and groups are inferred, and the names of modes checked", () => {
  const options = {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(
    [fileURLToPath(new URL("typed-program.ts", import.meta.url))],
    options,
    host,
  );
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe("");
});
