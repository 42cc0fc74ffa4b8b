// Compiled modules, made without the command. The runtime's declarations come from the build.
import { readFileSync } from "node:fs";
import { compile, load, moduleOf } from "../../src/compile/index.js";

const runtime = JSON.parse(
  readFileSync(new URL("../../dist/compile/runtime.json", import.meta.url), "utf8"),
);

export const scriptOf = (dialect, language = "js") =>
  moduleOf(compile(dialect), { runtime, language, command: "" });

export const compiled = (dialect) => load(scriptOf(dialect));

/** What a module must give. As JSON, the order of the fields counts too. */
export const expectedOf = (dialect, source, options) =>
  JSON.stringify(dialect.tokenize(source, options).map(({ value: _, ...rest }) => rest));
