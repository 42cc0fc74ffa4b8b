// The Python example, held to CPython's `tokenize` on the standard library.
import { expect, test } from "vitest";
import { python } from "../../spec/examples/python.js";
import { filesFrom, firstDifference } from "./oracles/run.js";

const KINDS = { Open: "OP", Close: "OP", Operator: "OP", EOF: "ENDMARKER" };

/** Empty tokens go by their kind alone, since the two place them differently. */
const shown = (kind, text, line, column) =>
  kind === "INDENT" || text === "" ? kind : `${kind} ${text} ${line}:${column}`;

test("it gives CPython's tokens", { timeout: 900_000 }, async () => {
  const differences = [];
  let count = 0;
  for await (const { path, text, tokens } of filesFrom("python3", "python_tokens.py")) {
    // The module cannot read some text that the language allows, such as the name `a·b`.
    if (tokens.some(([kind]) => kind === "ERRORTOKEN")) continue;
    const ours = python
      .tokenize(text)
      .map(({ kind, text, line, column }) =>
        shown(KINDS[kind] ?? kind.toUpperCase(), text, line, column - 1),
      );
    const difference = firstDifference(
      ours,
      tokens.map((token) => shown(...token)),
    );
    if (difference) differences.push({ path, ...difference });
    count += tokens.length;
  }
  expect(differences).toEqual([]);
  expect(count).toBeGreaterThan(100_000);
});
