import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import manifest from "../../package.json" with { type: "json" };

/** The names by which the package is imported. */
export const entries = Object.keys(manifest.exports)
  .filter((subpath) => !subpath.endsWith(".json"))
  .map((subpath) => `twinlex${subpath.slice(1)}`);

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const main = join(root, "dist/cli/main.js");

/** The built command, as a shell would name it. */
export const command = `'${process.execPath}' '${main}'`;

/** A folder for one test file. Commands run in it. */
export const folder = mkdtempSync(join(tmpdir(), "twinlex-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

export function save(name, content) {
  writeFileSync(join(folder, name), content);
  return name;
}

const settings = ({ env, ...rest } = {}) => ({
  cwd: folder,
  encoding: "utf8",
  maxBuffer: 1 << 28,
  env: { ...process.env, NO_COLOR: "", FORCE_COLOR: "", ...env },
  ...rest,
});

/** `args` is an array, or a string that spaces divide. */
export const twinlex = (args, options) =>
  spawnSync(
    process.execPath,
    [main, ...(Array.isArray(args) ? args : args.split(" "))],
    settings(options),
  );

export const shell = (script, options) => spawnSync("bash", ["-c", script], settings(options));

export const jsonLines = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
