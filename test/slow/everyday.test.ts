// Folders, globs, counts, limits and live pipes in `check` and `tokenize`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { decodersFor } from "../../src/cli/input/decoders.js";
import { command, folder, jsonLines, main, save, shell, twinlex } from "../cli/run.js";

for (const name of ["src/deep", "src/node_modules", "src/.git", "notes", "odd", "a (x86)/[id]"]) {
  mkdirSync(join(folder, name), { recursive: true });
}
for (const name of ["deep/b.ch", "node_modules/c.ch", ".git/d.ch", "README.md", "e.route"]) {
  save(`src/${name}`, "@ @");
}
save("src/[a].ch", "a");
save("odd/a\nb.ch", "a");
symlinkSync(".", join(folder, "odd/loop"));
save("a (x86)/[id]/f (1).ch", "a");
save("notes/a.txt", "a");
save("notes/b.png", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"));

test.each([
  ["src", ["src/[a].ch", "src/deep/b.ch", "src/e.route"]],
  ["-d chronos src", ["src/[a].ch", "src/deep/b.ch"]],
  ["src/**/*.ch", ["src/[a].ch", "src/deep/b.ch"]],
  ["src/*.{route,foo}", ["src/e.route"]],
  ["src/[a].ch src/node_modules", ["src/[a].ch", "src/node_modules/c.ch"]],
  ["-d chronos notes", ["notes/a.txt"]],
  ["odd", ["odd/a\nb.ch"]],
  ["odd/**/*.ch", ["odd/a\nb.ch"]],
  ["src/.*/*.ch", ["src/.git/d.ch"]],
  ["**/node_modules/*.ch", ["src/node_modules/c.ch"]],
  ["src/d[e]ep", ["src/deep/b.ch"]],
  [
    "src/*.@(route|foo) src/*.(route|foo) src/[!e]*.ch",
    ["src/e.route", "src/e.route", "src/[a].ch"],
  ],
])("%s stands for %j", (args, files) => {
  const { status, stdout } = twinlex(`tokenize -f json ${args}`);
  expect(JSON.parse(stdout).map(({ file }) => file)).toEqual(files);
  expect(status).toBeLessThan(2);
});

test.each([
  ["src/deep", "../**/*.ch", ["../[a].ch", "../deep/b.ch"]],
  ["src/deep", "{.,..}/*.ch", ["../[a].ch", "b.ch"]],
  ["src/deep", `${folder}/src/**/*.ch`, [`${folder}/src/[a].ch`, `${folder}/src/deep/b.ch`]],
  ["notes", "../src/*/*.ch", ["../src/deep/b.ch"]],
  [".", "a (x86)/[id]/*.ch", ["a (x86)/[id]/f (1).ch"]],
  [".", "* (x86)/*/f (1).*", ["a (x86)/[id]/f (1).ch"]],
  ["a (x86)", "../a*/**/*.ch", ["../a (x86)/[id]/f (1).ch"]],
])("in %s, %s stands for %j", (cwd, glob, files) => {
  const { stdout } = twinlex(["tokenize", "-f", "json", glob], { cwd: join(folder, cwd) });
  expect(JSON.parse(stdout).map(({ file }) => file)).toEqual(files);
});

test.each([
  ["src", 1, "Found 4 errors in 2 of 3 files."],
  ["-d chronos notes", 0, "No errors in 1 file."],
  ["--max-errors 1 src/e.route", 1, "Found 2 errors in 1 file. 1 not shown; --max-errors all"],
  ["odd missing.ch", 2, "No errors in what was read, but the check is not complete."],
  ["notes", 2, "twinlex: notes: has no file that ends in .route, "],
  ["*.uexl", 2, "twinlex: *.uexl: no file matches this pattern"],
])("check %s ends with status %i and its last line", (args, status, line) => {
  const result = twinlex(`check ${args}`);
  expect([result.status, result.stderr.split("\n").at(-2)]).toEqual([
    status,
    expect.stringContaining(line),
  ]);
});

test("only a terminal has a limit on the errors shown", ({ skip }) => {
  const file = save("many.ch", "@\n".repeat(200));
  expect(twinlex(`check ${file}`).stderr.match(/error\[/g)).toHaveLength(200);
  skip(shell("script -qec true /dev/null").status !== 0, "needs the script of util-linux");
  const { stdout } = shell(`script -qec "${command} check ${file}" /dev/null`);
  expect(stdout.match(/error\[/g)).toHaveLength(50);
  expect(stdout).toContain("Found 200 errors in 1 file. 150 not shown");
});

test("--live gives a line's tokens and diagnostics while the pipe is open", async () => {
  const child = spawn(process.execPath, [main, "tokenize", "-d", "chronos", "--live"]);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (data) => {
      output += data;
    });
  }
  try {
    child.stdin.write("let @ x\nnex");
    await vi.waitFor(() => expect(output).toMatch(/^(?=.*"x").*1 \| let @ x\n/s), 20_000);
  } finally {
    child.stdin.end("t");
  }
  await once(child, "close");
  expect(output).toContain('"next"');
});

test.each([
  ["cp932", "93fa967b", "日本"],
  ["CP936", "d6d0cec4", "中文"],
  ["cp949", "8c63b9e6", "똠방"],
  ["iso-8859-16", "baba", "șș"],
  ["utf-16", "2d4e", "中"],
  ["utf-16", "fffe2d4e", "中"],
  ["utf-16", "feff4e2d", "中"],
  ["cp1252", "efbbbfe4b8ad", "中"],
])("--encoding takes %s", (label, hex, text) => {
  const input = Buffer.from(hex, "hex");
  const { stdout } = twinlex(`tokenize -d uexl -f jsonl --encoding ${label}`, { input });
  expect(jsonLines(stdout)[0].text).toBe(text);
});

const windowsPages = [874, 932, 936, 949, 950, ...Array.from({ length: 9 }, (_, n) => 1250 + n)];

test.for(windowsPages)("cp%i reads what Python's codec writes", async (page, { skip }) => {
  skip(shell("command -v python3").status !== 0, "needs python3");
  // Python fills cp950's user-defined rows C6 to C8 in its own way, and has another shade at F9FE.
  const script = `
import json
codes = {chr(code).encode("cp${page}", "ignore") for code in range(0x10000) if not 0xe000 <= code < 0xf900}
data = b"".join(sorted(c for c in codes if ${page} != 950 or not (b"\\xc6\\xa1" <= c < b"\\xc9" or c == b"\\xf9\\xfe")))
print(json.dumps([data.hex(), data.decode("cp${page}")]))`;
  const [hex, text] = JSON.parse(shell("python3", { input: script }).stdout);
  const bytes = Buffer.from(hex, "hex");
  const decode = (await decodersFor(`cp${page}`))(bytes);
  expect(text.length).toBeGreaterThan(200);
  expect(decode(bytes.subarray(0, 1001)) + decode(bytes.subarray(1001)) + decode()).toBe(text);
});

test.each([0xa0, 0xfd, 0xfe, 0xff])(
  "cp932 refuses the byte %i, which Python reads as a private-use character",
  async (byte) => {
    const decode = (await decodersFor("cp932"))(Buffer.of(byte));
    expect(() => decode(Buffer.of(byte))).toThrow("is not valid shift_jis");
  },
);

test("the tokens before a rule that throws a string are printed", () => {
  const module = `import { defineDialect, token } from "${pathToFileURL(join(main, "../../index.js"))}";
    const value = () => { throw "no"; };
    export default defineDialect({ id: "toy", rules: { a: token("A", "a"), b: token("B", "b", { value }) } });`;
  const { status, stdout } = twinlex(`tokenize -f jsonl -d ./${save("toy.mjs", module)} -e aaba`);
  expect([status, jsonLines(stdout).map(({ text }) => text)]).toEqual([2, ["a", "a"]]);
});
