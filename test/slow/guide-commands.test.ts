import { expect, test } from "vitest";
import { command, folder, root, save, shell } from "../cli/run.js";
import { blocksOf } from "../spec/blocks.js";

test.for(blocksOf("console"))("the commands of $name print what it shows", ({ code }, { skip }) => {
  skip(code.includes("python3") && shell("python3 --version").status !== 0, "needs python3");
  save("twinlex", `#!/bin/sh\nexec ${command} "$@"\n`);
  shell("chmod +x twinlex");
  const env = { PATH: `${folder}:${process.env.PATH}` };
  const transcript = code
    .match(/^\$ .*\n/gm)
    .map((line) => line + shell(`exec 2>&1; ${line.slice(2)}`, { cwd: root, env }).stdout);
  expect(transcript.join("")).toBe(code);
});
