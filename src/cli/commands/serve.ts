import { createInterface } from "node:readline";
import { Command } from "commander";
import { dialect } from "../../dialects/registry.js";
import { type OffsetUnit, parseRequest, toLine, toWire } from "../../fuzz/protocol.js";
import { dialectArgument, offsetsOption } from "../flags.js";
import { complain, print } from "../output.js";

export const serve: Command = new Command("serve")
  .description("answer the fuzz protocol on standard input and output")
  .addArgument(dialectArgument())
  .addOption(offsetsOption())
  .action(run);

async function run(id: string, { offsets }: { offsets: OffsetUnit }): Promise<void> {
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    if (line.trim() !== "") await print(toLine(answer(id, line, offsets)));
  }
}

/** A bad request is answered too, so that the two sides stay in step. */
function answer(id: string, line: string, offsets: OffsetUnit): object {
  try {
    const { input, options } = parseRequest(line);
    return { tokens: toWire(dialect(id, options).tokenize(input), input, offsets) };
  } catch (error) {
    const { message } = error as Error;
    complain(message);
    return { error: message };
  }
}
