import { mkdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { forgivingDecoder } from "../../src/cli/input/decoders.js";
import { command, folder, jsonLines, save, shell, twinlex } from "./run.js";

const utf16be = (text) => Buffer.from(text, "utf16le").swap16();

describe.each([
  ["foolang-2024", '-- café\nat: "😀"\n  put: 1.\n'],
  ["segment", "let λ =\n  😀 in\n"],
])("%s", (id, clean) => {
  const saved = {
    clean,
    "UTF-8 with a mark": `\ufeff${clean}`,
    "UTF-16LE": Buffer.from(`\ufeff${clean}`, "utf16le"),
    "UTF-16BE": utf16be(`\ufeff${clean}`),
    "UTF-16LE, unmarked": Buffer.from(clean, "utf16le"),
    "UTF-16BE, unmarked": utf16be(clean),
    CRLF: clean.replaceAll("\n", "\r\n"),
    CR: clean.replaceAll("\n", "\r"),
    "CR in UTF-16": utf16be(`\ufeff${clean.replaceAll("\n", "\r")}`),
  };

  test("every way of saving a file gives the kinds, lines and columns of the clean one", () => {
    const names = Object.entries(saved).map(([name, content]) => save(name, content));
    const { status, stdout, stderr } = twinlex(["tokenize", "-d", id, "-f", "json", ...names]);
    const places = JSON.parse(stdout).map(({ tokens }) =>
      tokens.map((t) => [t.kind, t.text, t.line, t.column]),
    );
    expect([status, stderr]).toEqual([0, ""]);
    expect(places[0].at(-1)[2]).toBeGreaterThan(1);
    expect(places).toEqual(names.map(() => places[0]));
  });
});

test("unmarked UTF-16 is known even where little of it is ASCII", () => {
  const input = Buffer.from("привет + мир\n", "utf16le");
  expect(jsonLines(twinlex("tokenize -d uexl -f jsonl", { input }).stdout)[2].text).toBe("мир");
});

test("a lone CR among LF line ends is data, and a CRLF may straddle two chunks", () => {
  const values = jsonLines(twinlex("tokenize -d uexl -f jsonl", { input: "'a\rb'\n\n" }).stdout);
  expect(values[0].value).toBe("a\rb");
  const long = save("long.uexl", `${"a".repeat(32 * 1024 - 1)}\r\nb`);
  expect(jsonLines(twinlex(`tokenize -f jsonl ${long}`).stdout)[1]).toMatchObject({
    text: "b",
    line: 2,
  });
});

test("bytes that are not UTF-8 are Windows-1252, with one warning; --encoding overrides", () => {
  const file = save("old.uexl", Buffer.from("'\x80\x93' caf\xe9", "latin1"));
  const texts = ({ stdout }) => jsonLines(stdout).map(({ text }) => text);
  const guessed = twinlex(`tokenize -f jsonl ${file}`);
  expect([guessed.status, texts(guessed)]).toEqual([0, ["'€“'", "café", ""]]);
  expect(guessed.stderr).toMatch(
    /^twinlex: old.uexl: warning: byte 0x80 at offset 1 is not UTF-8.*Windows-1252.*cp932.*\n$/,
  );

  const told = twinlex(`tokenize -f jsonl --encoding windows-1251 ${file}`);
  expect([told.stderr, texts(told)[1]]).toEqual(["", "cafй"]);
  expect(twinlex(`tokenize --encoding utf-8 ${file}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is not valid utf-8"),
  });
});

test("decoding does not depend on where the chunks are cut", () => {
  const bytes = Buffer.concat([
    Buffer.from("é中😀"),
    Buffer.of(0xe9, 0x20, 0xed, 0xa0, 0x80, 0xf0, 0x9f),
  ]);
  for (let cut = 0; cut <= bytes.length; cut++) {
    const decode = forgivingDecoder(() => {});
    expect(decode(bytes.subarray(0, cut)) + decode(bytes.subarray(cut)) + decode()).toBe(
      "é中😀é í\u00a0€ðŸ",
    );
  }
});

test("an unreadable input gets one line and status 2, and the others are still read", () => {
  mkdirSync(join(folder, "folder.ch"));
  save("image.ch", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"));
  save("utf32.ch", Buffer.from("fffe000061000000", "hex"));
  truncateSync(join(folder, save("huge.ch", "")), 257 << 20);
  save("good.ch", "a \0 b");
  const { status, stdout, stderr } = twinlex(
    "tokenize -f json folder.ch image.ch missing.ch utf32.ch huge.ch good.ch",
  );
  expect([status, JSON.parse(stdout).map(({ file }) => file)]).toEqual([2, ["good.ch"]]);
  expect(stderr.split("\n").slice(0, 6)).toEqual([
    "twinlex: folder.ch: is a folder with no files in it",
    expect.stringMatching(/^twinlex: image.ch: looks like a binary file/),
    "twinlex: missing.ch: no such file or directory",
    expect.stringMatching(/^twinlex: utf32.ch: is UTF-32/),
    "twinlex: huge.ch: is larger than the limit of 256 MiB",
    expect.stringMatching(/^good.ch:1:3: error/),
  ]);
});

test("endless standard input is refused, with no output", () => {
  expect(shell(`yes | ${command} tokenize -d chronos`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: "twinlex: <stdin>: is larger than the limit of 256 MiB\n",
  });
});

test("a long pipe goes through a small heap to a slow reader", () => {
  const line = `${"name".repeat(25)} = 1;`;
  const { stdout, stderr } = shell(
    `yes '${line}' | head -n 300000 | ${command} tokenize -d chronos -f jsonl | (sleep 1; wc -l)`,
    { env: { NODE_OPTIONS: "--max-old-space-size=24" } },
  );
  expect([Number(stdout), stderr]).toEqual([1_200_001, ""]);
});

test("a long stretch of trivia is not kept either", () => {
  const { stdout, stderr } = shell(
    `(echo a; yes '// ${"remark ".repeat(14)}' | head -n 600000; echo @) | ${command} check -d chronos-extended`,
    { env: { NODE_OPTIONS: "--max-old-space-size=24" } },
  );
  expect([stdout, stderr.split("\n")[1]]).toEqual(["", "  600002 | @"]);
});

test("a reader that stops early ends the command quietly", () => {
  const file = save("many.ch", "a ".repeat(200_000));
  const result = shell(`set -o pipefail; ${command} tokenize ${file} | head -n 1`);
  expect(result).toMatchObject({ status: 0, stdout: "line:col kind           text\n", stderr: "" });
});
