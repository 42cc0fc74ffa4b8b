import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { typeErrors } from "../type-errors.js";

test("contexts, layouts and groups are inferred, and the names of modes checked", () => {
  const path = fileURLToPath(new URL("typed-program.ts", import.meta.url));
  expect(typeErrors([path])).toBe("");
});
