// The Python and Go examples, fuzzed against the languages' own lexers with the baselines beside them.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseBaseline } from "twinlex/fuzz";
import { describe, expect, test } from "vitest";
import { folder, root, save, twinlex } from "../cli/run.js";

const example = (name) => join(root, "spec/examples", name);

/** `RUNS=10000` gives each seed a run of the default length. */
const runs = process.env.RUNS ?? "1000";

const languages = [
  {
    id: "python",
    adapter: "python_adapter.py",
    flags: "--offsets codepoint --invalid-input skip",
    commandFor: (source) => `python3 ${save("adapter.py", source)}`,
    faults: [
      ["text[mark:]", '$&.replace("\\f", " ")'],
      ['in ("COMMENT", "NL")', '$& or name == "DEDENT" and tokens[-1]["kind"] == "Dedent"'],
      ["tokens.append(", 'end -= kind == "Name" and "_" in token.string[1:]; $&'],
      ["tokens.append(", 'end -= kind == "Name" and token.string[1:][-1:] > "\\uffff"; $&'],
      [
        'return {"error": str(error)}',
        '$&\n    if re.search(r"\\w\\\\\\n", text): return {"error": "no"}',
      ],
    ],
  },
  {
    id: "go",
    adapter: "go_adapter.go",
    flags: "--offsets utf8 --invalid-input reject",
    commandFor(source) {
      execFileSync("go", ["build", "-o", "adapter", save("adapter.go", source)], { cwd: folder });
      return "./adapter";
    },
    faults: [
      ['token.RETURN: "Jump"', 'token.GOTO: "Jump"'],
      ["[]byte(text)", '[]byte(strings.ReplaceAll(text, "\\r", "\\n"))'],
      ['problem != ""', '$& || strings.Contains(text, "\\x01")'],
      ['problem != ""', '$& && !strings.Contains(problem, "must separate")'],
    ],
  },
];

describe.each(languages)("$id", ({ id, adapter, flags, commandFor, faults }) => {
  const source = readFileSync(example(adapter), "utf8");
  const baseline = example(`${id}-baseline.jsonl`);
  const fuzz = (command, more) =>
    JSON.parse(
      twinlex([
        ...["fuzz", example(`${id}.ts`), "--against", command, "--baseline", baseline],
        ...`${flags} --old-unicode -f json ${more}`.split(" "),
      ]).stdout,
    );

  test("the baseline is short, and gives its reasons", () => {
    const entries = parseBaseline(readFileSync(baseline, "utf8"));
    expect(entries.length).toBeLessThanOrEqual(10);
    expect(entries.filter(({ reason }) => !reason)).toEqual([]);
  });

  test.each([2, 3, 4, 5, 6])("seed %i is green", { timeout: 600_000 }, (seed) => {
    const report = fuzz(commandFor(source), `--seed ${seed} --runs ${runs}`);
    expect(report).toMatchObject({ ok: true, counterexamples: [] });
  });

  test.each(faults)("a fault at %s is red: %s", { timeout: 600_000 }, (from, to) => {
    expect(source).toContain(from);
    const { counterexample } = fuzz(commandFor(source.replace(from, to)), "--seed 2");
    expect(counterexample).toBeDefined();
    expect(counterexample.sort).not.toBe("crash");
  });
});
