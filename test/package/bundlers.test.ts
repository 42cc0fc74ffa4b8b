// The tarball under the linters of packages, and in a bundler.
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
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

test("twinlex/route with Parsimmon is under 43 kB, minified and gzipped", () => {
  const code = bundle('export * from "twinlex/route";', { format: "esm", minify: true });
  save("route.mjs", code);
  save("small.mjs", 'console.log((await import("./route.mjs")).route.tokenize("a")[0].kind);');
  expect(run("node small.mjs")).toBe("Identifier\n");
  expect(gzipSync(code).length).toBeLessThan(43_000);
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
