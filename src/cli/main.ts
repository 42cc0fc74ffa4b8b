#!/usr/bin/env node
// The command: its subcommands, and how their errors end it.
import { isMainThread } from "node:worker_threads";
import { Command, CommanderError } from "commander";
import { SetupError } from "../fuzz/lexers/outcome.js";
import { check } from "./commands/check.js";
import { compile } from "./commands/compile.js";
import { dialects } from "./commands/dialects.js";
import { diff } from "./commands/diff.js";
import { explain } from "./commands/explain.js";
import { fuzz } from "./commands/fuzz.js";
import { lint } from "./commands/lint.js";
import { playground } from "./commands/playground.js";
import { serve } from "./commands/serve.js";
import { spec } from "./commands/spec.js";
import { tokenize } from "./commands/tokenize.js";
import { answerAsTwin } from "./fuzzing/twin-thread.js";
import { complain, exitWhenOutputCloses, exitWhenWritten, printableLines } from "./output.js";
import { packageFile } from "./package-files.js";
import { raiseStatus, UsageError, WRONG_USE } from "./status.js";

const { version, description } = JSON.parse(packageFile("package.json"));

const program = new Command("twinlex")
  .description(description)
  .version(version)
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({ outputError: (message, write) => write(printableLines(message)) })
  .addHelpText(
    "after",
    "\nExit status: 0 clean, 1 an error, a finding or a difference, 2 wrong use or unreadable input.",
  );

for (const command of [
  tokenize,
  check,
  explain,
  lint,
  diff,
  fuzz,
  serve,
  spec,
  playground,
  compile,
  dialects,
]) {
  program.addCommand(command.copyInheritedSettings(program));
}

exitWhenOutputCloses();
try {
  await (isMainThread ? program.parseAsync() : answerAsTwin());
} catch (error) {
  if (error instanceof UsageError || error instanceof SetupError) complain(error.message);
  else if (!(error instanceof CommanderError)) throw error;
  else if (error.exitCode !== 0) raiseStatus(WRONG_USE);
}
if (isMainThread) await exitWhenWritten();
