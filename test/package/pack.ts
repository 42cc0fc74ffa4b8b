// Packs once for all the package tests, as packing rebuilds dist.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), "twinlex-pack-"));
  execFileSync("npm", ["pack", "--silent", "--pack-destination", folder]);
  project.provide("tarball", join(folder, readdirSync(folder)[0]));
  return () => rmSync(folder, { recursive: true });
}
