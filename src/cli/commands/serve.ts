// `twinlex serve`: a dialect as the far side of the fuzz protocol.
import { Command } from "commander";
import { inUnit, type OffsetUnit } from "../../fuzz/lexers/offsets.js";
import { parseRequest, toLine } from "../../fuzz/lexers/protocol.js";
import { offsetsOption, takesDialects } from "../flags.js";
import { configured, describeThrow, type LoadedDialect, loadDialect } from "../load-dialect.js";
import { complain, print } from "../output.js";

export const serve: Command = takesDialects(new Command("serve"))
  .description("answer the fuzz protocol on standard input and output")
  .addOption(offsetsOption())
  .action(run);

async function run(name: string, { offsets }: { offsets: OffsetUnit }): Promise<void> {
  const loaded = await loadDialect(name);
  for await (const line of linesOf(process.stdin.setEncoding("utf8"))) {
    if (line.trim() !== "") await print(answer(loaded, line, offsets));
  }
}

/** Node's readline also ends a line at U+2028 and U+2029, which JSON allows within a string. */
async function* linesOf(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let unfinished = "";
  for await (const chunk of chunks) {
    const lines = chunk.split(/[\r\n]/);
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() as string;
    yield* lines;
  }
  yield unfinished;
}

/** A bad request is answered too, so that the two sides stay in step. */
function answer(loaded: LoadedDialect, line: string, offsets: OffsetUnit): string {
  try {
    const { input, options } = parseRequest(line);
    const dialect = configured(loaded, options);
    try {
      return toLine({ tokens: inUnit(dialect.tokenize(input), input, offsets) });
    } catch (error) {
      return refusal(describeThrow(error));
    }
  } catch (error) {
    return refusal((error as Error).message);
  }
}

function refusal(error: string): string {
  complain(error);
  return toLine({ error });
}
