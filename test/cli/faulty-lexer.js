// Speaks the fuzz protocol for chronos, or for foolang, with the faults that its arguments name.
import { appendFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { reference } from "twinlex/reference";

const faults = new Set(process.argv.slice(2));
const twin = reference(faults.has("foolang") ? "foolang" : "chronos");
appendFileSync("pids", `${process.pid}\n`);

for await (const line of createInterface({ input: process.stdin })) {
  const { input } = JSON.parse(line);
  if (faults.has("skip") && /^a$|while/.test(input)) {
    console.log('{"skip": "not yet"}');
    continue;
  }
  while (faults.has("hang") && input.includes("!=")) {}
  if (faults.has("crash") && input.includes("->")) throw new Error("no arrows");
  if (faults.has("crash-on-empty") && input === "") process.exit(3);
  if (faults.has("well-formed") && /\p{Cs}/u.test(input)) throw new Error("a lone surrogate");
  if (faults.has("garbage") && input.includes(";")) console.log("debug: semicolon");
  if (faults.has("ascii") && /\P{ASCII}/u.test(input)) throw new Error(`cannot cut ${input}`);
  if (faults.has("cr") && input.includes("x\r")) throw new Error("a carriage return");

  const right = twin.tokenize(faults.has("mark") ? input.replace(/^\ufeff/, "@") : input);
  while (faults.has("dashes") && input.endsWith("--")) {}
  while (faults.has("string") && right.some(({ error }) => error === "unterminated-quote")) {}

  let tokens = right.map(({ kind, start, end }) => ({
    kind: faults.has("keyword") && kind === "I8" ? "IDENT" : kind,
    start,
    end,
  }));
  if (faults.has("well-formed")) tokens = tokens.map(({ kind }) => ({ kind }));
  if (faults.has("own-ways")) {
    tokens = tokens.slice(0, -1).map((t) => (t.kind === "IDENT" ? { ...t, kind: "Name" } : t));
  }
  const refuses = faults.has("own-ways") && right.some(({ error }) => error);
  console.log(JSON.stringify(refuses ? { error: "unexpected character" } : { tokens }));
}
