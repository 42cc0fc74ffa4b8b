// The tarball under Node and Jest.
import { beforeAll, describe, expect, test } from "vitest";
import { entries } from "../cli/run.js";
import { nodes, peers, project, tarball } from "./project.js";

describe.each(nodes)("on Node %s", (node) => {
  const { install, run, save } = project("loaders", node);
  beforeAll(() => install(tarball, ...peers));

  test.each(entries)("Node's import and require share one copy of %s", (entry) => {
    save(
      "share.mjs",
      `import { createRequire } from "node:module";
     import * as imported from "${entry}";
     const required = createRequire(import.meta.url)("${entry}");
     console.log(Object.keys(imported).length > 0 && imported === required);`,
    );
    expect(run("node --disallow-code-generation-from-strings share.mjs")).toBe("true\n");
  });

  /** True of a package whose entries share one core, and use the project's own Parsimmon. */
  const oneCore = `
  const { dialect, GrammarError, P } = require("twinlex");
  const { uexl } = require("twinlex/uexl");
  assert.equal(P, require("parsimmon"));
  assert.equal(dialect("uexl"), uexl);
  assert.throws(() => uexl.extend({ remove: ["nothing"] }), GrammarError);
  assert.equal(uexl.tokenize("1.14")[0].value, 1.14);`;

  test("under Node, the entries share one core and the user's Parsimmon", () => {
    save("core.cjs", `const assert = require("node:assert/strict"); ${oneCore}`);
    run("node core.cjs");
  });

  test("Jest, with no configuration, loads every entry, and they share one core", () => {
    save(
      "default.test.js",
      `const assert = require("node:assert/strict");
     test("one core", () => { ${oneCore} });
     test("the fuzzer runs", async () => {
       const { differential } = require("twinlex/fuzz");
       const twin = require("twinlex/reference").reference("route");
       const report = await differential(require("twinlex/route").route, twin, { runs: 20 });
       expect(report).toMatchObject({ ok: true, runs: 20 });
     });
     test.each(${JSON.stringify(entries)})("%s", (entry) => {
       expect(Object.keys(require(entry))).not.toEqual([]);
     });`,
    );
    expect(JSON.parse(run("jest --json")).numPassedTests).toBe(entries.length + 2);
  });
});
