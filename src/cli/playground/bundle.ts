// Bundles a user's modules for the playground, with esbuild, which is an optional peer.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type * as Esbuild from "esbuild";
import { type Bundle, SHARED_MODULES } from "../../playground/content.js";
import type { UserModule } from "../modules.js";
import { oneLine, UsageError } from "../status.js";

export interface Bundled {
  /** Declares `twinlexBundle`. */
  script: string;
  /** The texts of the user's own files, the dialect's first. */
  sources: string[];
}

export async function bundle(id: string, dialect: UserModule, twin?: UserModule): Promise<Bundled> {
  const { build } = esbuildFor(dialect.path);
  const load = ({ path }: UserModule): string => `require(${JSON.stringify(resolve(path))})`;
  // A twin that cannot run must not take the dialect with it.
  const contents = `exports.dialect = ${load(dialect)};\nexports.loadTwin = () => ${twin && load(twin)};`;
  const shared = new RegExp(`^(${SHARED_MODULES.join("|")})$`);
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    format: "cjs",
    minifyWhitespace: true,
    write: false,
    metafile: true,
    logLevel: "silent",
    plugins: [
      {
        name: "shared",
        setup: ({ onResolve }) => onResolve({ filter: shared }, () => ({ external: true })),
      },
    ],
  }).catch(({ errors: [error] = [], message }: Esbuild.BuildFailure) => {
    const place = error?.location ? `${error.location.file}:${error.location.line}` : dialect.path;
    throw new UsageError(
      `${place}: cannot be bundled for a browser: ${oneLine(error?.text ?? message)}`,
    );
  });

  const fields: Omit<Bundle, "run"> = { id, names: { dialect: dialect.name, twin: twin?.name } };
  const data = JSON.stringify(fields).replaceAll("<", "\\u003c");
  // The inputs come in the order in which they run, so a module follows those that it imports.
  const inputs = Object.keys(metafile.inputs).filter(
    (path) => !/node_modules|^<|^\(|^\w\w+:/.test(path),
  );
  const paths = new Set([dialect.path, ...inputs.reverse()].map((path) => resolve(path)));
  return {
    script: `var twinlexBundle = { ...${data}, run(require, exports) {\n${outputFiles[0]?.text}\n} };\n`,
    sources: [...paths].map((path) => readFileSync(path, "utf8")),
  };
}

/** The user's own copy, or else one that is installed beside twinlex. */
function esbuildFor(path: string): typeof Esbuild {
  for (const from of [resolve(path), import.meta.url]) {
    try {
      return createRequire(from)("esbuild");
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new UsageError(
    'to put your dialect into a page, twinlex needs a bundler; run "npm install --save-dev esbuild"',
  );
}
