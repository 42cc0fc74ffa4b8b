// Speaks the fuzz protocol for chronos, with the faults that its arguments name.
import { appendFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { reference } from "twinlex/reference";

const faults = new Set(process.argv.slice(2));
appendFileSync("pids", `${process.pid}\n`);

for await (const line of createInterface({ input: process.stdin })) {
  const { input } = JSON.parse(line);
  while (faults.has("hang") && input.includes("!=")) {}
  if (faults.has("crash") && input.includes("->")) throw new Error("no arrows");
  if (faults.has("crash-on-empty") && input === "") process.exit(3);
  if (faults.has("well-formed") && /\p{Cs}/u.test(input)) throw new Error("a lone surrogate");
  if (faults.has("garbage") && input.includes(";")) console.log("debug: semicolon");

  const tokens = reference("chronos")
    .tokenize(input)
    .map(({ kind, start, end }) => ({
      kind: faults.has("keyword") && kind === "I8" ? "IDENT" : kind,
      start,
      end,
    }));
  console.log(
    JSON.stringify({
      tokens: faults.has("well-formed") ? tokens.map(({ kind }) => ({ kind })) : tokens,
    }),
  );
}
