import { execFileSync } from "node:child_process";
import { alt, memo, parse, seq } from "twinlex";
import { chronos } from "twinlex/chronos";
import { expect, test } from "vitest";

const { kind } = chronos;

test("a phrase that was forgotten is read once more, and then kept", () => {
  let reads = 0;
  const names = memo(kind("IDENT").map(() => reads++)).many();
  const parser = alt(...["FN", "LET", "IF", "EOF"].map((last) => seq(names, kind(last))));
  expect(parse(parser, "a ".repeat(50_000)).ok).toBe(true);
  expect(reads).toBeGreaterThan(50_000);
  expect(reads).toBeLessThanOrEqual(100_000);
});

test("six memos on 500 kB fit a heap of 128 MB", () => {
  const script = `
    import { alt, lazy, memo, parse, seq } from "twinlex";
    import { chronos } from "twinlex/chronos";
    const level = (tighter, sign) => {
      const self = memo(alt(seq(tighter, chronos.kind(sign), lazy(() => self)), tighter));
      return self;
    };
    const expression = ["STAR", "PLUS", "LT", "EQEQ", "EQ"].reduce(level, memo(chronos.kind("IDENT")));
    const program = expression.skip(chronos.kind("SEMICOLON")).many();
    console.log(parse(program, "a = b + c;".repeat(50_000)).value.length);`;
  const args = ["--max-old-space-size=128", "--input-type=module", "-e", script];
  expect(String(execFileSync(process.execPath, args, { timeout: 110_000 }))).toBe("50000\n");
});
