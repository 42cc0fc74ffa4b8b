// `twinlex explain`: for each token, the rule that won and the rivals that gave out.
import { Command } from "commander";
import type { TokenExplanation } from "../../analysis/index.js";
import { printable, quote } from "../../core/diagnostics/printable.js";
import { asSent } from "../../fuzz/lexers/protocol.js";
import { formatOption } from "../flags.js";
import { assertReadable, describeThrow } from "../load-dialect.js";
import { print, toJson } from "../output.js";
import { forEachSource, type SourceFlags, takesSources } from "../sources.js";
import { FOUND_FAULTS, raiseStatus, UsageError } from "../status.js";

interface ExplainFlags extends SourceFlags {
  format: "text" | "json";
  trivia?: boolean;
}

/** Each rule is followed to its end from each token, which can take quadratic time. */
const MAX_LENGTH = 20_000;

export const explain: Command = takesSources(new Command("explain"))
  .description("show which rule made each token, and why the earlier rules did not")
  .option("--trivia", "explain skipped text too")
  .addOption(formatOption(["text", "json"]))
  .action(run);

async function run(files: string[], flags: ExplainFlags): Promise<void> {
  const analysis = await import("../../analysis/index.js");
  await forEachSource(files, flags, async ({ name, dialect, chunks }) => {
    assertReadable(dialect);
    let source = "";
    for await (const chunk of chunks) {
      source += chunk;
      if (source.length > MAX_LENGTH)
        throw new UsageError(
          `is longer than the limit of ${MAX_LENGTH.toLocaleString("en")} characters; explain a part of it`,
        );
    }
    let explanations: TokenExplanation[];
    try {
      const table = dialect.scan(source, { trivia: flags.trivia === true });
      explanations = Array.from({ length: table.length }, (_, index) =>
        analysis.explainToken(dialect, table, index),
      );
    } catch (error) {
      throw new UsageError(describeThrow(error));
    }
    if (explanations.some(({ token }) => token.error !== undefined)) raiseStatus(FOUND_FAULTS);
    if (flags.format === "json")
      return print(
        `${toJson(explanations.map((each) => ({ ...each, token: asSent(each.token) })))}\n`,
      );
    const lines = explanations
      .filter(({ mode, note }) => (mode ?? note) !== undefined)
      .flatMap((each) => linesOf(each, source));
    return print(
      [...(files.length > 1 ? [`==> ${name} <==`] : []), ...lines]
        .map((line) => `${printable(line)}\n`)
        .join(""),
    );
  });
}

function linesOf(
  { token, mode, rule, attempts, note }: TokenExplanation,
  source: string,
): string[] {
  const { line, column, kind, text, start } = token;
  if (mode === undefined) return [`${line}:${column} ${kind} ${quote(text)}: ${note}`];
  const winner = rule === undefined ? "as no rule takes it" : `by the rule ${rule}`;
  return [
    `${line}:${column} ${kind} ${quote(text)}, ${winner}${mode === "main" ? "" : ` in the mode ${mode}`}`,
    ...(note === undefined ? [] : [`  ${note}`]),
    ...attempts.map(
      ({ rule: loser, reached, wanted }) =>
        `  ${loser} matched ${quote(source.slice(start, reached))}, then wanted ${wanted.join(" or ")}`,
    ),
  ];
}
