import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";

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

/** The sample's lines, less those that cut a literal or block comment in two. */
export const lines = (id) =>
  sample(id)
    .split("\n")
    .filter((line) => line.trim() !== "" && !/"""|^---/.test(line))
    .map(asIfRead);

const output = (command, ...args) => String(execFileSync(command, args)).trim();

const libraries = {
  python: () => [
    output("python3", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"),
    "*.py",
  ],
  go: () => [`${output("go", "env", "GOROOT")}/src`, "{net,go,text,encoding}/**/*.go"],
  javascript: () => [
    fileURLToPath(new URL("../../node_modules", import.meta.url)),
    "{jest*,@jest,commander,nearley,acorn*}/**/*.js",
  ],
};

export const realLanguages = Object.keys(libraries);

/** Real files of 1 to 30 kB, in a seeded random order, until they come to so many units. */
export function realFiles(language, units) {
  const [cwd, pattern] = libraries[language]();
  const paths = globSync(pattern, { cwd, absolute: true, ignore: "**/testdata/**" }).sort();
  const random = seededRandom(1);
  const files = [];
  for (let size = 0; size < units; ) {
    if (paths.length === 0) throw new Error(`There is too little ${language} under ${cwd}.`);
    const text = readFileSync(paths.splice(random(paths.length), 1)[0], "utf8");
    if (text.length < 1000 || text.length > 30_000) continue;
    files.push(text);
    size += text.length;
  }
  return files;
}

/** Real files where there are any, or else files of 4 kB made from the language's sample. */
export const filesOf = (language, units) =>
  realLanguages.includes(language)
    ? realFiles(language, units)
    : Array.from({ length: units / 4000 }, (_, seed) => file(language, 4000, seed + 1));
