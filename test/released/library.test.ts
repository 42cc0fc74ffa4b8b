// Holds the library to release 0.1.0. The expected values come from that release: add, never edit.
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { fromFragment } from "../../src/playground/state.js";
import released from "./exports.json" with { type: "json" };

test.each(Object.entries(released))("%s has all its released exports", async (entry, types) => {
  const exported = await import(entry);
  const found = Object.keys(types).map((name) => [name, typeof exported[name]]);
  expect(Object.fromEntries(found)).toEqual(types);
});

test("a program written for the release type-checks against the built package", () => {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const path = fileURLToPath(new URL("program.ts", import.meta.url));
  const program = ts.createProgram([path], options, host);
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe("");
});

test("a playground link made by the release opens whole", async () => {
  const link =
    "#v1:eJwdy8EJwjAUgOFVwn9-glQQCbSLmB7EPCSQpqV5glAKjuHNQdzBWRxB9PzxLaSIp-pl0GKbZtvsEUxvhieruffLtZ37PB_3MIcSrvGwi5IKwjhZGkvFL9RJz-mUK_5I2yG_SS9EzWlIpvNfHILQr-sXCMMmVA";
  expect(await fromFragment(link)).toEqual({
    id: "segment-2026",
    text: "let λ => 😀\r\n\ud83d,in",
    options: { specials: ["=>", "let"], delimiters: [" ", ","] },
  });
});
