import { Command, Option } from "commander";
import { printable } from "../../core/diagnostics/printable.js";
import { dialect } from "../../dialects/registry.js";
import { DEFAULT_RUNS, DEFAULT_TIMEOUT } from "../../fuzz/defaults.js";
import { ExternalLexer } from "../../fuzz/external.js";
import type { DifferentialOptions, FuzzLexer, Report } from "../../fuzz/index.js";
import { jsonSafe, type OffsetUnit, toWire } from "../../fuzz/protocol.js";
import { dialectArgument, formatOption, offsetsOption, seconds, wholeNumber } from "../flags.js";
import { readCorpus } from "../input/corpus.js";
import { print } from "../output.js";
import { clearProgress, progressLine } from "../progress.js";
import { FOUND_FAULTS, raiseStatus, UsageError } from "../status.js";

interface Flags {
  against?: string;
  runs?: number;
  time?: number;
  seed?: number;
  offsets: OffsetUnit;
  timeout: number;
  keepGoing?: boolean;
  defaultOptions?: boolean;
  corpus?: string[];
  format: "text" | "json";
}

export const fuzz: Command = new Command("fuzz")
  .description("compare a grammar with its twin, or with a lexer of yours")
  .addArgument(dialectArgument())
  .option("--against <command>", "a shell command that answers the fuzz protocol")
  .option("--runs <count>", `how many inputs to try (default: ${DEFAULT_RUNS})`, wholeNumber(1))
  .addOption(
    new Option("--time <seconds>", "try inputs for this long").argParser(seconds).conflicts("runs"),
  )
  .option("--seed <number>", "makes the run repeatable (default: random)", wholeNumber(-(2 ** 31)))
  .addOption(offsetsOption())
  .option(
    "--timeout <seconds>",
    "the wait after which an answer is a hang",
    seconds,
    DEFAULT_TIMEOUT / 1000,
  )
  .option("--keep-going", "go on after a difference, and list each sort once")
  .option("--default-options", "send the segmenter no random specials and delimiters")
  .option("--corpus <paths...>", "files or folders of yours, to try as they are and to edit")
  .addOption(formatOption(["text", "json"]))
  .action(run);

async function run(id: string, flags: Flags): Promise<void> {
  // Loaded here, so that the other commands start without fast-check.
  const { differential, formatReport, generators, twins } = await import("../../fuzz/index.js");
  const { against, offsets } = flags;
  if (against?.trim() === "") throw new UsageError("--against needs a command");
  const options: DifferentialOptions = {
    inputs: generators(id)[flags.defaultOptions ? "text" : "cases"],
    runs: flags.runs,
    seconds: flags.time,
    seed: flags.seed,
    keepGoing: flags.keepGoing,
    corpus: await readCorpus(flags.corpus ?? []),
    loneSurrogates: offsets === "utf16",
    fields: against === undefined ? "all" : "common",
    // An external lexer times itself, leaving out the time that it takes to restart.
    timeout: Infinity,
    onProgress: progressLine(),
  };

  const external =
    against === undefined
      ? undefined
      : closedOnExit(new ExternalLexer(against, flags.timeout * 1000));
  const lexers: [FuzzLexer, FuzzLexer] = external
    ? [
        (input, options) => toWire(dialect(id, options).tokenize(input), input, offsets),
        (input, options) => external.tokenize({ input, options }),
      ]
    : twins(id);
  const report = await differential(...lexers, options).finally(() => {
    external?.close();
    clearProgress();
  });

  if (!report.ok) raiseStatus(FOUND_FAULTS);
  const replay = replayCommand(id, flags, report);
  const names = ["the grammar", external ? "your lexer" : "its twin"] as const;
  const text =
    flags.format === "json"
      ? asJson({ ...report, replay })
      : formatReport(report, { names, replay });
  await print(`${text}\n`);
}

const asJson = (report: object): string =>
  printable(JSON.stringify(report, (_, value) => jsonSafe(value)));

function closedOnExit(lexer: ExternalLexer): ExternalLexer {
  process.once("exit", () => lexer.close());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const) {
    process.once(signal, () => {
      lexer.close();
      process.kill(process.pid, signal);
    });
  }
  return lexer;
}

function replayCommand(id: string, flags: Flags, { seed, runs, skipped }: Report): string {
  const { against, offsets, timeout, keepGoing, defaultOptions, corpus } = flags;
  const words = [
    ...["twinlex", "fuzz", id],
    ...(against === undefined ? [] : ["--against", against]),
    ...(offsets === "utf16" ? [] : ["--offsets", offsets]),
    ...(timeout * 1000 === DEFAULT_TIMEOUT ? [] : ["--timeout", String(timeout)]),
    ...(keepGoing ? ["--keep-going"] : []),
    ...(defaultOptions ? ["--default-options"] : []),
    ...(corpus ? ["--corpus", ...corpus] : []),
    ...["--seed", String(seed), "--runs", String(runs + skipped)],
  ];
  return words.map(shellWord).join(" ");
}

const shellWord = (word: string): string =>
  /^[\w./:=@%+,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
