import { expect, test } from "vitest";
import { project, tarball } from "./project.js";

test("the installed command compiles without esbuild, and the module outlives the package", () => {
  const { install, run } = project("compile");
  install(tarball);
  run("test ! -e node_modules/esbuild; twinlex compile -d route -o lexer.mjs; rm -r node_modules");
  const program = 'import("./lexer.mjs").then((m) => console.log(m.tokenize("{a}")[1].kind))';
  expect(run(`node -e '${program}'`)).toBe("Identifier\n");
});
