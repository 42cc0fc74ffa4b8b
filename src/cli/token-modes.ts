// Adds to each token the mode in which it was read, for `tokenize --modes`. Only a token table knows
// modes, so the source is read whole and scanned; the tokens themselves still come from the stream.
import type { Token } from "../core/token.js";
import { assertReadable, describeThrow } from "./load-dialect.js";
import type { Source } from "./sources.js";
import { UsageError } from "./status.js";

export type TokenInMode = Token & { mode?: string | undefined };

interface ScannedSource {
  source: Source;
  /** Takes the source's tokens in order, any number at a time. */
  withModes(tokens: Token[]): TokenInMode[];
}

export async function scanForModes(source: Source, trivia: boolean): Promise<ScannedSource> {
  assertReadable(source.dialect);
  const chunks: string[] = [];
  for await (const chunk of source.chunks) chunks.push(chunk);
  try {
    const table = source.dialect.scan(chunks.join(""), { trivia });
    let index = 0;
    return {
      source: { ...source, chunks },
      withModes: (tokens) =>
        tokens.map((token) => {
          if ("mode" in token)
            throw new UsageError('--modes would overwrite the field "mode" of this token', token);
          return { ...token, mode: table.mode(index++) };
        }),
    };
  } catch (error) {
    throw new UsageError(describeThrow(error), Object(error));
  }
}
