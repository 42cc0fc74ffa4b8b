import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import manifest from "./package.json" with { type: "json" };

// Tests and examples import the package by name, and get its source.
const alias = Object.entries(manifest.exports).map(([subpath, target]) => {
  const built = typeof target === "string" ? target : target.default;
  const source = built.replace("dist", "src").replace(/\.js$/, ".ts");
  return {
    find: new RegExp(`^twinlex${subpath.slice(1)}$`),
    replacement: fileURLToPath(new URL(source, import.meta.url)),
  };
});

const project = (name: string, include: string[], more = {}) => ({
  resolve: { alias },
  test: { name, include, testTimeout: 120_000, hookTimeout: 300_000, ...more },
});

const slow = ["test/{slow,cli,adapters}/*.test.ts", "test/released/command.test.ts"];

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      project("unit", ["{test,spec}/**/*.test.ts"], {
        exclude: ["test/{package,playground}/**", ...slow],
        // Loading the source and learning its automata once for each file would take a third of the time.
        isolate: false,
      }),
      project("slow", slow),
      project("package", ["test/package/*.test.ts"], { globalSetup: "test/package/pack.ts" }),
      project("browser", ["test/playground/*.test.ts"]),
    ],
  },
});
