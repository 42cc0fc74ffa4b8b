// Globs, held to bash. test/slow/everyday.test.ts has the cases in which twinlex goes its own way.
import { chmodSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { filesAt } from "../../src/cli/input/paths.js";
import { command, folder, save, shell, twinlex } from "./run.js";

function plant(...paths) {
  for (const path of paths) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    save(path, "a");
  }
}

const names = `f1 f2 f3 f10 f12 f13 f02 1+ 11 21+ "q" q 'q' 😀 é a.b a$ ^a a,b a\\b a-b [a] a b ab .a`;
plant(...names.split(" ").map((name) => `t/${name}.u`));
plant("t/d/a.u", "t/d/e/b.u", "t/d/.h/a.u", "t/ab/a.u", "far/away/c.u", "far/near.u");
symlinkSync("far/away", join(folder, "link"));

const real = (paths) => [...new Set(paths.map((path) => realpathSync.native(path)))].sort();

const ours = (glob) =>
  filesAt(`${folder}/${glob}`).then(real, ({ message }) => {
    expect(message).toBe("no file matches this pattern");
    return [];
  });

/** A folder that matches stands for its files, unless it matches by a last `*`. */
function theirs(globs) {
  const loops = globs.map((glob) => {
    const below = glob.endsWith("*") ? "" : '"$p"/**';
    const word = glob.replace(/["'$]/g, "\\$&");
    return `for p in ${word}; do for f in "$p" ${below}; do [ -f "$f" ] && echo "$f"; done; done; echo =`;
  });
  const input = loops.join("\n");
  const options = { input, env: { LC_ALL: "C.UTF-8" } };
  const { stdout, stderr } = shell("bash -O extglob -O globstar -O nullglob", options);
  expect(stderr).toBe("");
  const lists = stdout.split(/^=\n/m).slice(0, -1);
  return lists.map((list) => real((list.match(/.+/g) ?? []).map((path) => `${folder}/${path}`)));
}

test.each([
  "t/f{1..12}.u",
  "t/f{01..12..1}.u",
  "t/{a..b}.u",
  "t/{d/{a,e/b},q}.u",
  "t/*/",
  "t/*/**",
  "t/**/",
  "t/**/a.u",
  "t/[0-9]1+.u",
  't/"q"*',
  "t/?.u",
  "t/[[:alpha:]].u",
  "t/!(f*|a*).u",
  "t/@(a|b).u",
  "t/\\[a\\]*",
  "t/a\\\\{b,c}*",
  "link/../*.u",
  "link/..",
])("%s gives the files that bash does", async (glob) => {
  const [expected] = theirs([glob]);
  expect(expected).not.toEqual([]);
  expect(await ours(glob)).toEqual(expected);
});

test("so do random globs", async () => {
  const atoms = `* * * ? ? a b f 1 d .u + " $ ^ , - 😀 [a-f] [!a] [^1] [+$] \\, {a,b} {1..12} {,d/} @(a|1) +(1) ?(f)`;
  const part = fc
    .array(fc.constantFrom(...atoms.split(" ")), { minLength: 1, maxLength: 3 })
    .map((each) => each.join(""));
  const ending = fc.constantFrom("*", ".u", "*.u", "/", "/*.u", "/**/?.u");
  const glob = fc.tuple(fc.constantFrom("t/", "t/**/", "t/*/"), part, ending);
  const globs = fc.sample(glob, { seed: 1, numRuns: 1000 }).map((each) => each.join(""));
  const wild = globs.filter((each) => /[*?[{(]/.test(each));
  const expected = theirs(wild);
  expect(expected.filter((files) => files.length > 0).length).toBeGreaterThan(150);
  for (const [index, each] of wild.entries())
    expect(await ours(each), each).toEqual(expected[index]);
});

test("braces may be part of a folder's name, and too many are refused", async () => {
  plant("{a,b}/c.u");
  expect(await ours("{a,b}/*.u")).toEqual(real([join(folder, "{a,b}/c.u")]));
  await expect(filesAt("f{1..99999999}")).rejects.toThrow("more than the limit of 10000");
});

test.for(["odd", "odd/*/a.ch", "odd/**/*.ch"])(
  "%s reports a folder whose name is not UTF-8, and reads the rest",
  (path, { skip }) => {
    skip(process.platform !== "linux", "other systems refuse such a name");
    plant("odd/good/a.ch");
    const odd = Buffer.concat([Buffer.from(`${folder}/odd/`), Buffer.of(0xe9)]);
    mkdirSync(odd, { recursive: true });
    writeFileSync(Buffer.concat([odd, Buffer.from("/a.ch")]), "a");
    expect(twinlex(`tokenize ${path}`)).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("odd/good/a.ch"),
      stderr: "twinlex: odd/\ufffd: has a name that is not UTF-8\n",
    });
  },
);

test.for(["top", "top/*/*/a.ch", "top/**/*.ch"])(
  "%s reports a folder inside one of mode 444, and reads the rest",
  (path, { skip }) => {
    // Root may enter any folder, unless it gives up its capabilities.
    const asUser = process.getuid() === 0 ? "setpriv --bounding-set=-all" : "";
    skip(shell(`${asUser} true`).status !== 0, "needs setpriv, or a user other than root");
    plant("top/shut/in/a.ch", "top/open/in/a.ch");
    chmodSync(join(folder, "top/shut"), 0o444);
    onTestFinished(() => chmodSync(join(folder, "top/shut"), 0o755));
    expect(shell(`${asUser} ${command} tokenize '${path}'`)).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("top/open/in/a.ch"),
      stderr: "twinlex: top/shut/in: permission denied\n",
    });
  },
);
