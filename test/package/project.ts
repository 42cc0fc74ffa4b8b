// A user's project, empty but for the installed package.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, inject } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { folder, root, save, shell } from "../cli/run.js";

export const tarball = inject("tarball");

/** Every peer, the optional ones too. Some entries load only with these. */
export const peers = Object.entries(manifest.peerDependencies).map((peer) => peer.join("@"));

const ownNode = process.versions.node.split(".")[0];

/** The major releases of Node to test on: the one that runs the tests, and others from npm. */
export const nodes = [...new Set([ownNode, "22", "24"])];

export function project(title, node = ownNode) {
  const name = `${title}-${node}`;
  const path = join(folder, name);
  mkdirSync(path);
  save(`${name}/package.json`, "{}");

  /** Runs a script that must succeed. This repository's tools are on its PATH. */
  function run(script) {
    const env = {
      PATH: `${path}/node_modules/.bin:${root}node_modules/.bin:${process.env.PATH}`,
      FORCE_COLOR: "0",
    };
    const { status, stdout, stderr } = shell(`set -e; ${script}`, { cwd: path, env });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  }

  return {
    path,
    run,
    save: (file, content) => save(`${name}/${file}`, content),
    install(...packages) {
      if (node !== ownNode) packages.push(`node@${node}`);
      run(`npm install --prefer-offline --no-audit '${packages.join("' '")}'`);
      expect(run("node --version")).toMatch(`v${node}.`);
    },
  };
}
