// What tsc cannot ask of a built-in language.
import { readFileSync } from "node:fs";
import { dialect } from "twinlex";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { languages } from "../../src/dialects/ids.js";
import { descriptors } from "../../src/dialects/registry.js";

test.each(Object.entries(descriptors))("%s has its entry and its sample", (name, descriptor) => {
  expect(Object.keys(manifest.exports)).toContain(`./${name}`);
  expect(Object.keys(manifest.typesVersions["*"])).toContain(name);
  expect(descriptor.sample.slice(-descriptor.extension.length)).toBe(descriptor.extension);
  const sample = new URL(`../../spec/samples/${descriptor.sample}`, import.meta.url);
  expect(dialect(languages[name].at(-1)).diagnose(readFileSync(sample, "utf8"))).toEqual([]);
});
