// Runs a language's own lexer over its standard library.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

/** `STRIDE=10` takes every tenth file. */
const stride = process.env.STRIDE ?? "1";

export async function* filesFrom(command, ...args) {
  const cwd = fileURLToPath(new URL(".", import.meta.url));
  const child = spawn(command, [...args, stride], { cwd, stdio: ["ignore", "pipe", "inherit"] });
  const closed = once(child, "close");
  let rest = "";
  for await (const chunk of child.stdout.setEncoding("utf8")) {
    const lines = chunk.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop();
    for (const line of lines) yield JSON.parse(line);
  }
  expect(await closed).toEqual([0, null]);
}

/** The first place at which two lists of strings differ, if there is one. */
export function firstDifference(ours, theirs) {
  const at = [...ours, "no more"].findIndex((each, index) => each !== (theirs[index] ?? "no more"));
  return at < 0 ? undefined : { ours: ours[at], theirs: theirs[at] };
}
