// The tarball under the linters of packages, and in a bundler.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import webpack from "webpack";
import manifest from "../../package.json" with { type: "json" };
import { entries } from "../cli/run.js";
import { peers, project, tarball } from "./project.js";

const { path, install, run, save } = project("bundlers");
beforeAll(() => install(tarball, ...peers));

const bundle = (contents, options) =>
  buildSync({ stdin: { contents, resolveDir: path }, bundle: true, write: false, ...options })
    .outputFiles[0].text;

test("publint and Are the Types Wrong find nothing", () => {
  expect(run(`publint run --strict '${tarball}'`)).toContain("All good");
  expect(run(`attw '${tarball}'`)).toContain("No problems found");
});

test.each(["browser", "node"])(
  "a bundle for %s has one copy for import and require",
  (platform) => {
    const program = `import { route } from "twinlex/route";
    console.log(route === require("twinlex").dialect("route"), route.tokenize("a")[0].kind);`;
    save("bundle.cjs", bundle(program, { platform }));
    expect(run("node bundle.cjs")).toBe("true Identifier\n");
  },
);

/** Production builds of a module, each of which gives the path of its minified bundle. */
const builds = {
  async webpack(file) {
    const stats = await promisify(webpack)({
      mode: "production",
      context: path,
      entry: `./${file}`,
      output: { path: join(path, "dist") },
    });
    expect(stats.toString("errors-only")).toBe("");
    return "dist/main.js";
  },
  async Vite(file) {
    const build = { rolldownOptions: { input: file, output: { entryFileNames: "main.mjs" } } };
    save("vite.config.mjs", `export default ${JSON.stringify({ build })};`);
    run("NODE_ENV=production vite build");
    return "dist/main.mjs";
  },
};

test.each(Object.keys(builds))(
  "a dialect and its parser run after %s has minified them",
  async (name) => {
    // Each function is called once, which is when a minifier inlines it.
    save(
      "sum.mjs",
      `import { defineDialect, parse, runOf, skip, token, tokenTable } from "twinlex";
     import { regex } from "twinlex/regex";
     const { kind } = defineDialect({
       id: "sum",
       rules: {
         space: skip(runOf(" ")),
         amount: token("Amount", regex(/\\d+/), { value: Number }),
         sign: tokenTable({ Plus: "+" }),
       },
     });
     const { value } = parse(kind("Amount").sepBy(kind("Plus")), "12 + 30");
     console.log(value[0].value + value[1].value);`,
    );
    expect(run(`node ${await builds[name]("sum.mjs")}`)).toBe("42\n");
  },
);

// See [Note: webpack and wrappers] in src/regex/index.ts.
test("webpack keeps the arguments of each function that we export", async () => {
  const require = createRequire(join(path, "package.json"));
  const functions = entries
    .flatMap((entry) => Object.entries(require(entry)))
    .filter(([, value]) => typeof value === "function" && !/^class\b/.test(value));
  const calls = functions.map(([name, source], index) => {
    const others = Array.from({ length: source.length - 1 }, () => ", 0").join("");
    return `const exported${index} = ${source};
      function argument${index}(text) { if (text.index) throw "kept ${name}."; return [text, text]; }
      console.log(exported${index}(argument${index}(/a/)${others}));`;
  });
  save("calls.mjs", calls.join("\n"));
  const code = readFileSync(join(path, await builds.webpack("calls.mjs")), "utf8");
  expect(functions.length).toBeGreaterThan(50);
  expect(functions.map(([name]) => name).filter((name) => !code.includes(`kept ${name}.`))).toEqual(
    [],
  );
});

test("twinlex/route with Parsimmon is under 47 kB, minified and gzipped", () => {
  const code = bundle('export * from "twinlex/route";', { format: "esm", minify: true });
  save("route.mjs", code);
  save("small.mjs", 'console.log((await import("./route.mjs")).route.tokenize("a")[0].kind);');
  expect(run("node small.mjs")).toBe("Identifier\n");
  expect(gzipSync(code).length).toBeLessThan(47_000);
});

test("the oldest @codemirror/lint that is allowed takes a linter of the user's beside ours", () => {
  install(`@codemirror/lint@${manifest.peerDependencies["@codemirror/lint"].slice(1)}`);
  save(
    "linters.mjs",
    `import { linter } from "@codemirror/lint";
     import { EditorState } from "@codemirror/state";
     import { diagnosticsIn, dialectExtension } from "twinlex/codemirror";
     import { route } from "twinlex/route";
     const extensions = [dialectExtension(route), linter(() => [], { delay: 300 })];
     console.log(diagnosticsIn(EditorState.create({ doc: "<a>", extensions }))[0].source);`,
  );
  expect(run("node linters.mjs")).toBe("angle-brackets\n");
});
