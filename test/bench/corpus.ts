import { readFileSync } from "node:fs";
import { dialect } from "twinlex";

export const samples = {
  route: "deploy.route",
  "uexl-2026": "orders.uexl",
  "chronos-extended": "stack.ch",
  "segment-2026": "church.fun",
  "foolang-2024": "queue.foo",
};

const sample = (id) =>
  readFileSync(new URL(`../../spec/samples/${samples[id]}`, import.meta.url), "utf8");

/** A string laid out in memory as one read from a file is, not as a rope or a slice. */
export const asIfRead = (text) => Buffer.from(text).toString();

export function seededRandom(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** About `bytes` of the sample's paragraphs, in an order too irregular for a CPU to learn. */
export function file(id, bytes, seed = 1) {
  const paragraphs = sample(id).trim().split("\n\n");
  const random = seededRandom(seed);
  const picked = [];
  for (let size = 0; size < bytes; size += Buffer.byteLength(picked.at(-1)) + 2) {
    picked.push(paragraphs[random(paragraphs.length)]);
  }
  return asIfRead(`${picked.join("\n\n")}\n`);
}

const SCRIPTS = { Cyrillic: 0x430, Chinese: 0x4e00 };

/** The source with its names in another script. Chronos has ASCII names, so there it is the comments and strings. */
export function inScript(script, id, source) {
  const kinds = id.startsWith("chronos")
    ? /^(Comment|STRING)$/
    : /^(Identifier|Word|WORD|KEYWORD)$/;
  const spread = script === "Chinese" ? 601 : 1;
  const letter = (each) =>
    String.fromCharCode(SCRIPTS[script] + spread * (Number.parseInt(each, 36) - 10));
  const tokens = dialect(id).tokenize(source, { trivia: true });
  return asIfRead(
    tokens
      .map(({ kind, text }) => (kinds.test(kind) ? text.replace(/[a-z]/gi, letter) : text))
      .join(""),
  );
}

/** The sample's lines, less those that cut a literal or block comment in two. */
export const lines = (id) =>
  sample(id)
    .split("\n")
    .filter((line) => line.trim() !== "" && !/"""|^---/.test(line))
    .map(asIfRead);
