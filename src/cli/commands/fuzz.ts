// `twinlex fuzz`: a dialect against its twin, or against a lexer of the user's.
import { Command, Option } from "commander";
import { type AlignmentOptions, INVALID_INPUT_CHOICES } from "../../fuzz/comparison/alignment.js";
import type { Fields } from "../../fuzz/comparison/differences.js";
import { DEFAULT_RUNS, DEFAULT_TIMEOUT } from "../../fuzz/defaults.js";
import type { FuzzLexer, OffsetUnit } from "../../fuzz/index.js";
import { ExternalLexer } from "../../fuzz/lexers/external.js";
import type { IsolatedLexer } from "../../fuzz/lexers/outcome.js";
import { formatOption, offsetsOption, seconds, takesDialects, wholeNumber } from "../flags.js";
import { readBaseline } from "../fuzzing/baseline-file.js";
import { assertKinds, readKindNames } from "../fuzzing/kind-names.js";
import { clearProgress, progressLine } from "../fuzzing/progress.js";
import { replayCommand } from "../fuzzing/replay.js";
import { dieOf, interruption } from "../fuzzing/signals.js";
import { TwinThread } from "../fuzzing/twin-thread.js";
import { saveUpdate, summaryOfUpdate, UPDATE_EXTENT } from "../fuzzing/update.js";
import { readCorpus } from "../input/corpus.js";
import { assertReadable, configured, type LoadedDialect, loadDialect } from "../load-dialect.js";
import { print, toJson, warn } from "../output.js";
import { FOUND_FAULTS, raiseStatus, UsageError } from "../status.js";

interface Flags {
  against?: string;
  twin?: string;
  runs?: number;
  time?: number;
  complete?: boolean;
  seed?: number;
  offsets: OffsetUnit;
  fields?: Fields;
  kinds?: string;
  ignoreFields?: string[];
  ignoreKinds?: string[];
  invalidInput?: AlignmentOptions["invalidInput"];
  endToken: boolean;
  untilFirstError?: boolean;
  timeout: number;
  keepGoing?: boolean;
  baseline?: string;
  updateBaseline?: boolean;
  recorded?: boolean;
  oldUnicode?: boolean;
  defaultOptions?: boolean;
  corpus?: string[];
  format: "text" | "json";
}

const commaList = (text: string): string[] => text.split(",").map((name) => name.trim());

export const fuzz: Command = takesDialects(new Command("fuzz"))
  .description("compare a grammar with its twin, or with a lexer of yours")
  .option("--against <command>", "a shell command that answers the fuzz protocol")
  .addOption(new Option("--twin <module>", "a module that exports the twin").conflicts("against"))
  .option("--runs <count>", `how many inputs to try (default: ${DEFAULT_RUNS})`, wholeNumber(1))
  .addOption(
    new Option("--time <seconds>", "try inputs for this long").argParser(seconds).conflicts("runs"),
  )
  .addOption(
    new Option("--complete", "run the whole list of derived inputs, and no others").conflicts([
      "runs",
      "time",
    ]),
  )
  .option("--seed <number>", "makes the run repeatable (default: random)", wholeNumber(-(2 ** 31)))
  .addOption(offsetsOption())
  .addOption(
    new Option(
      "--fields <which>",
      "compare all fields, or those that both sides give (default: common with --against, else all)",
    ).choices(["all", "common"]),
  )
  .option("--kinds <map>", "your lexer's kind names, as YOURS=OURS,… or in a JSON file")
  .option("--ignore-fields <names>", "fields not to compare, as line,column", commaList)
  .option("--ignore-kinds <names>", "kinds of the dialect to drop from both answers", commaList)
  .option("--no-end-token", "your lexer gives no end token")
  .option("--until-first-error", "your lexer stops at an error; compare no further")
  .addOption(
    new Option(
      "--invalid-input <what>",
      "for a text that the grammar rejects: compare its tokens, ask only that your lexer reject it too, or skip it (default: compare)",
    ).choices(INVALID_INPUT_CHOICES),
  )
  .option(
    "--timeout <seconds>",
    "the wait after which an answer is a hang",
    seconds,
    DEFAULT_TIMEOUT / 1000,
  )
  .option("--keep-going", "go on after a difference, and list each cause once")
  .option("--baseline <file>", "accept the differences in this file")
  .option("--update-baseline", "add all that is found to the baseline, and record what is right")
  .addOption(
    new Option("--recorded", "try only the inputs that the baseline records as right").conflicts([
      "runs",
      "time",
      "complete",
      "seed",
      "updateBaseline",
    ]),
  )
  .option("--old-unicode", "keep to characters that were in Unicode by 2012")
  .option("--default-options", "send the segmenter no random specials and delimiters")
  .option("--corpus <paths...>", "files, folders or globs, to try as they are and to edit")
  .addOption(formatOption(["text", "json"]))
  .action(run);

async function run(name: string, flags: Flags, command: Command): Promise<void> {
  const { against, updateBaseline: isUpdate = false } = flags;
  if (isUpdate && flags.baseline === undefined) {
    throw new UsageError("--update-baseline needs --baseline FILE");
  }
  // Loaded here, so that the other commands start without fast-check.
  const { formatReport, generators, twins } = await import("../../fuzz/index.js");
  const { quietDifferential } = await import("../../fuzz/differential.js");
  const loaded = await loadDialect(name);
  const { builtIn, dialect } = loaded;
  if (flags.complete) assertReadable(dialect);
  const baseline =
    flags.baseline === undefined ? undefined : await readBaseline(flags.baseline, isUpdate);
  if (flags.recorded && !baseline?.record)
    throw new UsageError(
      "--recorded needs a --baseline with a record, which --update-baseline makes",
    );
  const kinds =
    flags.kinds === undefined ? undefined : await readKindNames(flags.kinds, dialect.kinds);
  assertKinds("--ignore-kinds names the dialect's kinds", flags.ignoreKinds ?? [], dialect.kinds);
  const corpus = await readCorpus(flags.corpus ?? []);

  const other = otherLexer(loaded, flags);
  const grammar: FuzzLexer = builtIn
    ? (input, options) => configured(loaded, options).tokenize(input)
    : dialect;
  const [left, right] = other ? [grammar, other] : twins(name);
  const random = builtIn && generators(builtIn)[flags.defaultOptions ? "text" : "cases"];
  // With --complete, random inputs serve only the record, and the default ones may have options.
  const listed = flags.defaultOptions ? [] : undefined;
  const signal = interruption(other);
  const report = await quietDifferential(left, right, {
    inputs: flags.complete ? listed : random,
    // The rules of a dialect from release 0.1.0 cannot be read.
    grammar: dialect.modes && dialect,
    derived: flags.complete ? "all" : builtIn && true,
    runs: flags.runs,
    ...(isUpdate && !(flags.runs ?? flags.time ?? flags.complete) && UPDATE_EXTENT),
    seconds: flags.time,
    seed: flags.seed,
    keepGoing: flags.keepGoing,
    recorded: flags.recorded,
    updateRecord: isUpdate,
    oldUnicode: flags.oldUnicode,
    loneSurrogates: flags.offsets === "utf16",
    fields: flags.fields ?? (against === undefined ? "all" : "common"),
    ...(other && { offsets: flags.offsets, kinds, endToken: flags.endToken }),
    ignoreFields: flags.ignoreFields,
    ignoreKinds: flags.ignoreKinds,
    untilFirstError: flags.untilFirstError,
    invalidInput: flags.invalidInput,
    timeout: flags.timeout * 1000,
    baseline,
    corpus,
    signal,
    onProgress: progressLine(),
  }).finally(() => {
    other?.close();
    clearProgress();
  });

  const replay = replayCommand(command, report);
  const names = ["the grammar", against === undefined ? "its twin" : "your lexer"] as const;
  const isSaved = isUpdate && saveUpdate(flags.baseline as string, baseline ?? [], report);
  if (!report.ok && !isSaved) raiseStatus(FOUND_FAULTS);
  const text =
    flags.format === "json"
      ? toJson({ ...report, newRecord: undefined, replay })
      : formatReport(report, { names, replay });
  await print(`${text}\n`);
  for (const line of isSaved ? summaryOfUpdate(report, flags.complete) : [])
    warn(`${flags.baseline}: ${line}`);
  if (signal.aborted) dieOf(signal.reason);
}

/** Nothing, for a built-in dialect's own twin. */
function otherLexer({ module }: LoadedDialect, flags: Flags): IsolatedLexer | undefined {
  const { against, twin } = flags;
  if (against?.trim() === "") throw new UsageError("--against needs a command");
  if (against !== undefined) return new ExternalLexer(against, flags.timeout * 1000);
  if (twin !== undefined) return new TwinThread(twin);
  if (module === undefined) return undefined;
  if (module.exports.twin !== undefined) return new TwinThread(`${module.path}#twin`);
  throw new UsageError(
    `${module.path}: there is no lexer to compare the dialect with; export one as "twin", ` +
      "name its module with --twin, or name a command with --against",
  );
}
