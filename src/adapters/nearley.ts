// A dialect as the `@lexer` of a nearley grammar.

import { assertText, refuseOthers } from "../core/checks.js";
import { lexiconOf } from "../core/define.js";
import { formatDiagnostic, withFrame } from "../core/diagnostics/diagnostic.js";
import { explainInvalid, finding } from "../core/diagnostics/explain.js";
import type { Dialect } from "../core/dialect.js";
import { Cursor, type CursorState } from "../core/drivers/cursor.js";
import { settingsFrom } from "../core/drivers/options.js";
import { continued, excerptOf, type Passage, wholeSource } from "../core/drivers/passage.js";
import { LineIndex } from "../core/positions.js";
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
  /** The feed's next token. */
  next(): NearleyToken | undefined;
  /** The place and the lexer's state, for `reset`. */
  save(): object;
  /** The message, or an Invalid token's own, with a code frame. */
  formatError(token: unknown, message?: string): string;
  /** Whether `%kind` names a kind of token. */
  has(kind: string): boolean;
}

/** The options of `nearleyLexer`. */
export interface NearleyOptions {
  /** Give skipped text as tokens too. */
  trivia?: boolean;
  /** Give the end token after each feed, for a grammar that ends in `%EOF`. */
  end?: boolean;
}

interface Place {
  readonly passage: Passage;
  readonly lines: LineIndex;
  readonly saved: CursorState;
}

/** Each feed is read as a whole: a token that the end of a feed cuts in two becomes two tokens. */
export function nearleyLexer(
  dialect: Pick<Dialect, "token">,
  options?: NearleyOptions,
): NearleyLexer {
  refuseOthers(options, ["trivia", "end"]);
  const lexicon = lexiconOf(dialect);
  const { conventions, lexemes, wording } = lexicon;
  if (options?.end && !lexicon.end) {
    throw new RangeError(`The dialect "${lexicon.id}" has no end token to give.`);
  }
  const settings = settingsFrom({ trivia: options?.trivia });
  let passage = wholeSource("");
  let cursor = new Cursor(lexicon, () => passage, settings, lexiconOf);
  let lines = new LineIndex("", passage.origin, conventions);
  const here = (): Place => ({ passage, lines, saved: cursor.save() });
  const beginning = here();
  /** The place before the latest token, or else at the end of the feed. */
  let place = beginning;
  /** nearley saves no state after a feed without tokens, and hands back this older one. */
  let outdated: object | undefined;

  return {
    reset(chunk, state = beginning) {
      assertText(chunk, "chunk");
      const from = state === outdated ? place : (state as Place);
      const { text, origin } = from.passage;
      const at = from.saved.offset - origin.offset;
      const position = from.lines.locate(at);
      // A CR at the end of a feed has been counted as a line end, which it is not if an LF follows.
      const cutsCrlf = at === text.length && text.endsWith("\r") && chunk.startsWith("\n");
      if (cutsCrlf && [..."\r\n"].every((end) => conventions.lineEnds.includes(end)))
        position.line--;
      passage = continued(from.passage, at, position, { text: chunk, isLast: true }, conventions);
      cursor = new Cursor(lexicon, () => passage, settings, lexiconOf, from.saved.state);
      lines = new LineIndex(chunk, passage.origin, conventions);
      place = here();
      outdated = state;
    },
    next() {
      const before = here();
      const token = cursor.next();
      place = here();
      if (token === undefined || (place.saved.finished && !options?.end)) return undefined;
      // Under `keepHistory`, nearley saves after each token, and files the state as the one before it.
      place = before;
      outdated = undefined;
      const value = ("value" in token ? token.value : token.text) as string;
      return reportable({
        ...token,
        type: token.kind,
        value,
        offset: token.start,
        col: token.column,
      });
    },
    save: () => place,
    formatError(given, message = "Syntax error") {
      const token = given as NearleyToken;
      const problem =
        token.error === undefined
          ? finding("error", "unexpected-token", { message }, token)
          : explainInvalid(wording, token);
      return `${formatDiagnostic(withFrame(problem, excerptOf(passage, conventions)))}\n`;
    },
    has: (kind) =>
      (options?.end === true && kind === lexicon.end?.kind) ||
      lexemes.some((each) => each.kind === kind && (settings.trivia || !each.skipped)),
  };
}

/**
 * nearley's `reportError` passes the value to JSON.stringify, which throws for a BigInt or a cycle.
 * It gives the lexer no sign beforehand, so such a token looks who is asking, and shows it the text.
 */
function reportable(token: NearleyToken): NearleyToken {
  let { value } = token;
  try {
    if (typeof value === "bigint" || typeof value === "object") JSON.stringify(value);
    return token;
  } catch {
    return Object.defineProperty(token, "value", {
      get: () => (/\breportError\b/.test(new Error().stack ?? "") ? token.text : value),
      set: (other: string) => {
        value = other;
      },
    });
  }
}
