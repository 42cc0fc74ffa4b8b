// Bundles the code into a few files, since Node pays for each file that it loads.
import { writeFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { build, type OutputOptions } from "rolldown";

async function bundle(names: string[], output: OutputOptions): Promise<void> {
  await build({
    input: Object.fromEntries(names.map((name) => [name, `./src/${name}.ts`])),
    external: (id) => !id.startsWith(".") && !isAbsolute(id),
    platform: "neutral",
    output: {
      // As deep in the package as src/cli, whose code finds the package's files from its own URL.
      chunkFileNames: "chunks/[name].js",
      codeSplitting: { groups: [{ name: "core", test: /src[\\/]core[\\/]/ }] },
      minifyInternalExports: false,
      // Less for Node to read: the declarations have the doc comments, and ASCII takes a byte a character.
      comments: { jsdoc: false },
      charset: "ascii",
      ...output,
    },
  });
}

/** What Node and bundlers load, by `import` and by `require` alike. */
export async function buildModules(names: string[]): Promise<void> {
  await bundle(names, { dir: "dist", format: "esm", paths: { parsimmon: "#parsimmon" } });
  // Node scans a CommonJS file for the names of its exports before it imports it. For Parsimmon
  // that is a third of a dialect's import time, so `#parsimmon` has Node scan this file instead.
  // It takes two statements, as the scan would follow `module.exports = require(…)`.
  writeFileSync("dist/parsimmon.cjs", 'const P = require("parsimmon");\nmodule.exports = P;\n');
}

/** For loaders that cannot `require` an ES module, such as Jest's. */
export async function buildCommonJs(names: string[]): Promise<void> {
  await bundle(names, { dir: "dist/cjs", format: "cjs" });
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
}
