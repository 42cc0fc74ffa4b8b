// Builds the library and the command into dist. The `exports` of package.json say what the entries
// are: dist/NAME.js is built from src/NAME.ts, and its CommonJS form is dist/cjs/NAME.js.
import { chmodSync, rmSync } from "node:fs";
import manifest from "../../package.json" with { type: "json" };
import { buildCommonJs, buildModules } from "./code.js";
import { buildDeclarations } from "./declarations.js";
import { buildRuntime } from "./runtime.js";

const nameOf = (built: string): string => built.replace(/^(\.\/)?dist\/|\.js$/g, "");
const entries = Object.values(manifest.exports).flatMap((target) =>
  typeof target === "string" ? [] : nameOf(target.default),
);
const commands = Object.values(manifest.bin).map(nameOf);

rmSync("dist", { recursive: true, force: true });
await buildModules([...entries, ...commands]);
for (const path of Object.values(manifest.bin)) chmodSync(path, 0o755);
await buildCommonJs(entries);
buildDeclarations(entries);
buildRuntime();
