// The Go example, held to `go/scanner` on the sources of Go itself.
import { expect, test } from "vitest";
import { go } from "../../spec/examples/go.js";
import { filesFrom, firstDifference } from "./oracles/run.js";

const KINDS = {
  Name: "IDENT",
  Int: "INT",
  Float: "FLOAT",
  Imaginary: "IMAG",
  Rune: "CHAR",
  String: "STRING",
  EOF: "EOF",
};

function ours({ kind, text, line }) {
  if (kind === "Semicolon" && text !== ";") return "inserted ;";
  if (kind === "EOF") return kind;
  return `${kind in KINDS ? KINDS[kind] : text} ${text.replaceAll("\r", "")} ${line}`;
}

function theirs([kind, literal, line]) {
  if (kind === ";" && literal === "\n") return "inserted ;";
  return kind === "EOF" ? kind : `${kind} ${literal || kind} ${line}`;
}

test("it gives Go's tokens, and finds a fault in just the files where Go does", {
  timeout: 900_000,
}, async () => {
  const differences = [];
  let count = 0;
  for await (const { path, text, tokens, errors } of filesFrom("go", "run", "go_tokens.go")) {
    const found = go.tokenize(text);
    const difference =
      errors > 0
        ? !found.some(({ error }) => error) && { ours: "no fault" }
        : firstDifference(found.map(ours), tokens.map(theirs));
    if (difference) differences.push({ path, ...difference });
    count += tokens.length;
  }
  expect(differences).toEqual([]);
  expect(count).toBeGreaterThan(100_000);
});
