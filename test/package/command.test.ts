// The installed command, wherever the releases of Node differ.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { nodes, project, tarball } from "./project.js";

const typed = `import { Dialect, defineDialect, token } from "twinlex";
  const own: Dialect = defineDialect({ id: "own", rules: { a: token("A", "a") } });
  export default own;`;

describe.each(nodes)("on Node %s", (node) => {
  const { path, install, run, save } = project("command", node);
  beforeAll(() => install(tarball));
  const refusalOf = (module) => run(`! twinlex check -d ${module} -e a 2>&1`);

  test("a syntax error in a module gets its line", () => {
    save("inner.mjs", "\n\nexport const a b;");
    save("outer.mjs", 'import "./inner.mjs";');
    expect(refusalOf("outer.mjs")).toMatch(/^twinlex: outer.mjs: cannot be loaded: inner.mjs:3: /);
  });

  test("cp949 has all of Korean", () => {
    save("korean.uexl", Buffer.from("8c63b9e6", "hex"));
    expect(run("twinlex tokenize --encoding cp949 'k*.uexl'")).toContain('"똠방"');
  });

  test("TypeScript that Node cannot run is refused with advice", () => {
    save("typed.mts", typed);
    expect(refusalOf("typed.mts")).toContain("npm install --save-dev tsx");
  });

  describe("with tsx", () => {
    beforeAll(() => install("tsx"));

    test.each(["commonjs", "module", undefined])(
      "TypeScript loads in a package of type %s",
      (type) => {
        mkdirSync(join(path, `${type}`));
        save(`${type}/package.json`, JSON.stringify({ type }));
        save(`${type}/own.ts`, typed);
        expect(run(`twinlex tokenize -d ${type}/own.ts -e a 2>&1`)).toMatch(/^line:col.*\n1:1 +A /);
      },
    );

    test.skipIf(Number(node) < 22)("so does a top-level await, which Node alone can run", () => {
      save("waits.ts", 'export default (await import("twinlex/route")).route;');
      expect(run("twinlex tokenize -d waits.ts -e a")).toContain("Identifier");
    });

    test("a syntax error in TypeScript gets its line", () => {
      save("broken.ts", "type A = 1;\n\nlet a b;");
      expect(refusalOf("broken.ts")).toContain("broken.ts:3:");
    });
  });
});
