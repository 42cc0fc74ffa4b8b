import { Command } from "commander";
import { expect, test } from "vitest";
import { takesDialects } from "../../src/cli/flags.js";

async function dialectsIn(args) {
  const given = [];
  await takesDialects(new Command("diff"), ["a", "b"])
    .action((a, b) => given.push(a, b))
    .parseAsync(args.split(" "), { from: "user" });
  return given;
}

test.each(["x y", "-d x y", "-d x --dialect y"])("%s names both dialects", async (args) => {
  expect(await dialectsIn(args)).toEqual(["x", "y"]);
});

test.each([
  ["-d x", "but got 1;"],
  ["-d x y z", "but got 3;"],
])("%s is refused", async (args, message) => {
  await expect(dialectsIn(args)).rejects.toThrow(message);
});
