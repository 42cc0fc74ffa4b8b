// Holds the library to each release. The expected values come from that release: add, never edit.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { formatBaseline, parseBaseline } from "twinlex/fuzz";
import { expect, test } from "vitest";
import { fromFragment } from "../../src/playground/state.js";
import { typeErrors } from "../type-errors.js";
import second from "./67c97f4/exports.json" with { type: "json" };
import third from "./a426bb0/exports.json" with { type: "json" };
import first from "./b848237/exports.json" with { type: "json" };

const released = [first, second, third].flatMap(Object.entries);

test.each(released)("%s has all its released exports", async (entry, types) => {
  const exported = await import(entry);
  const found = Object.keys(types).map((name) => [name, typeof exported[name]]);
  expect(Object.fromEntries(found)).toEqual(types);
});

test("the programs written for the releases type-check against the built package", () => {
  const paths = ["b848237", "67c97f4", "a426bb0"].map((release) =>
    fileURLToPath(new URL(`${release}/program.ts`, import.meta.url)),
  );
  expect(typeErrors(paths, ["lib.dom.d.ts"])).toBe("");
});

test("a playground link made by the release opens whole", async () => {
  const link =
    "#v1:eJwdy8EJwjAUgOFVwn9-glQQCbSLmB7EPCSQpqV5glAKjuHNQdzBWRxB9PzxLaSIp-pl0GKbZtvsEUxvhieruffLtZ37PB_3MIcSrvGwi5IKwjhZGkvFL9RJz-mUK_5I2yG_SS9EzWlIpvNfHILQr-sXCMMmVA";
  expect(await fromFragment(link)).toEqual({
    id: "segment-2026",
    text: "let λ => 😀\r\n\ud83d,in",
    options: { specials: ["=>", "let"], delimiters: [" ", ","] },
  });
});

test.each([
  [1, "67c97f4"],
  [2, "a426bb0"],
])(
  "a baseline of version %i opens whole, and loses nothing when it is written again",
  (_, release) => {
    const withOptions =
      '{"input":"a\\u202e","options":{"specials":["=>"],"delimiters":[","]},"sort":"Word for Special","reason":""}';
    const stored =
      readFileSync(new URL(`${release}/baseline.jsonl`, import.meta.url), "utf8") + withOptions;
    const entries = stored
      .split("\n")
      .slice(1)
      .map((line) => JSON.parse(line));
    const opened = parseBaseline(stored);
    expect(opened).toMatchObject(entries);
    expect(parseBaseline(formatBaseline(opened))).toEqual(
      expect.arrayContaining(entries.map((entry) => expect.objectContaining(entry))),
    );
  },
);
