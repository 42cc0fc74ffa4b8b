// What `npm install` alone gives: the library, the command and the manual.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { marked } from "marked";
import { subset } from "semver";
import { beforeAll, describe, expect, test } from "vitest";
import lock from "../../package-lock.json" with { type: "json" };
import { root } from "../cli/run.js";
import { nodes, project, tarball } from "./project.js";

function linksOf(markdown) {
  const links = [];
  marked.walkTokens(marked.lexer(markdown), ({ href }) => href && links.push(href));
  return links;
}

describe.each([
  ...nodes.map((node) => ["tarball", node, tarball]),
  ["git", nodes[0], `git+file://${root}`],
])("installed from %s, on Node %s", (name, node, source) => {
  const { path, install, run, save } = project(name, node);
  beforeAll(() => install(source));

  test("the library runs without the optional peers", () => {
    expect(run("ls node_modules")).not.toMatch(/codemirror|esbuild/);
    expect(run(`node -p 'require("twinlex").dialect("uexl").tokenize("1.14")[0].text'`)).toBe(
      "1.14\n",
    );
  });

  test("the command has its spec, samples and playground", () => {
    const twinlex = (args) => run(`node_modules/.bin/twinlex ${args}`);
    expect(twinlex("tokenize -f codes node_modules/twinlex/spec/samples/stack.ch")).toMatch(
      /^\[26\] struct\n/,
    );
    expect(twinlex("spec route")).toMatch(/^# Route/);
    expect(twinlex("fuzz uexl --runs 100")).toMatch(/^No difference/);
    expect(readFileSync(twinlex("playground").trim(), "utf8")).toContain("cm-content");
  });

  test("a user's dialect gets a spec page, and a playground once there is a bundler", () => {
    save("mine.cjs", 'module.exports = require("twinlex/route").route.extend({ id: "mine" });');
    expect(run("twinlex spec ./mine.cjs -f html")).toContain("<h1>mine</h1>");
    expect(run("twinlex spec route -f html")).toContain("<svg");
    expect(run("NODE_PATH= twinlex playground -d ./mine.cjs 2>&1 || echo $?")).toMatch(
      /npm install --save-dev esbuild"\n2\n$/,
    );
    install("esbuild");
    expect(readFileSync(run("twinlex playground -d ./mine.cjs").trim(), "utf8")).toContain(
      'id:"mine"',
    );
  });

  test("every link of the README and the manual leads to a file that is installed", () => {
    const installed = join(path, "node_modules/twinlex");
    const targets = readdirSync(installed, { recursive: true })
      .filter((page) => page.endsWith(".md") && !page.startsWith("node_modules"))
      .flatMap((page) =>
        linksOf(readFileSync(join(installed, page), "utf8"))
          .filter((link) => !/^(\w+:|#)/.test(link))
          .map((link) => ({ page, file: join(dirname(page), link.split("#")[0]) })),
      );
    expect(targets).toContainEqual({ page: "README.md", file: "spec/playground.png" });
    expect(targets.filter(({ file }) => !existsSync(join(installed, file)))).toEqual([]);
  });
});

test("every dependency runs on each Node that we admit", () => {
  const ours = lock.packages[""].engines.node;
  const stricter = Object.entries(lock.packages).filter(
    ([, { dev, engines }]) => !dev && !subset(ours, engines?.node ?? "*"),
  );
  expect(stricter.map(([name]) => name)).toEqual([]);
});
