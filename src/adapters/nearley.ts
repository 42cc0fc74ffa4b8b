// A dialect as the `@lexer` of a nearley grammar.

import { assertText } from "../core/checks.js";
import { lexiconOf } from "../core/define.js";
import { formatDiagnostic, withFrame } from "../core/diagnostics/diagnostic.js";
import { explainInvalid, finding } from "../core/diagnostics/explain.js";
import type { Dialect } from "../core/dialect.js";
import { refuseOthers, settingsFrom } from "../core/drivers/options.js";
import { TokenReader } from "../core/drivers/reader.js";
import { whole } from "../core/engine/scanner.js";
import type { Token } from "../core/token.js";

/** A token, with the fields that nearley and grammars written for moo look for. */
export interface NearleyToken extends Token {
  /** Its kind. */
  type: string;
  /** The value that its rule gives, or else its text. nearley's own types call it a string. */
  value: string;
  /** Its `start`. */
  offset: number;
  /** Its `column`. */
  col: number;
}

/** What nearley asks of a lexer. */
export interface NearleyLexer {
  /** Begins a feed, from a saved state or else from the start of a source. */
  reset(chunk: string, state?: object): void;
  /** The feed's next token. The end token is never given. */
  next(): NearleyToken | undefined;
  /** The place and the modes, for `reset`. */
  save(): object;
  /** The message, or an Invalid token's own, with a code frame. */
  formatError(token: unknown, message?: string): string;
  /** Whether `%kind` names a kind of token. */
  has(kind: string): boolean;
}

/** Each feed is read as a whole: a token that the end of a feed cuts in two becomes two tokens. */
export function nearleyLexer(
  dialect: Pick<Dialect, "token">,
  options?: { trivia?: boolean },
): NearleyLexer {
  refuseOthers(options, ["trivia"]);
  const lexicon = lexiconOf(dialect);
  const settings = settingsFrom(options);
  const beginning = new TokenReader(lexicon, whole(""), settings);
  let reader = beginning.fork();
  /** The place before the latest token, or else at the end of the feed. */
  let place = beginning;
  /** nearley saves no state after a feed without tokens, and hands back this older one. */
  let outdated: object | undefined;

  return {
    reset(chunk, state = beginning) {
      assertText(chunk, "chunk");
      const from = state === outdated ? place : (state as TokenReader);
      // A CR at the end of a feed has been counted as a line end, which it is not if an LF follows.
      const { lineEnds } = lexicon.conventions;
      const cutsCrlf =
        from.unread === "" && from.piece.text.endsWith("\r") && chunk.startsWith("\n");
      reader = from.continuedWith(
        chunk,
        true,
        Number(cutsCrlf && /\r/.test(lineEnds) && /\n/.test(lineEnds)),
      );
      place = reader.fork();
      outdated = state;
    },
    next() {
      const before = reader.fork();
      const token = reader.next();
      if (token === undefined || token.text === "") {
        place = reader.fork();
        return undefined;
      }
      // Under `keepHistory`, nearley saves after each token, and files the state as the one before it.
      place = before;
      outdated = undefined;
      const value = ("value" in token ? token.value : token.text) as string;
      return { ...token, type: token.kind, value, offset: token.start, col: token.column };
    },
    save: () => place,
    formatError(given, message = "Syntax error") {
      const token = given as NearleyToken;
      const problem =
        token.error === undefined
          ? finding("error", "unexpected-token", { message }, token)
          : explainInvalid(lexicon.wording, token);
      return `${formatDiagnostic(withFrame(problem, reader.excerpt()))}\n`;
    },
    has: (kind) =>
      lexicon.lexemes.some((each) => each.kind === kind && (settings.trivia || !each.skipped)),
  };
}
