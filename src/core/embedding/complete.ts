// What can follow at a cursor. The parser runs on the text up to there, but may take no token that
// touches the cursor. So it tries every option that it has, and each says what it would have taken.
import { assertText, checkedOffset } from "../checks.js";
import { type Completer, ParseState } from "../combinators/parse-state.js";
import { Run } from "../combinators/run.js";
import { withParse } from "../combinators/scope.js";
import { stepOf } from "../combinators/seam.js";
import { isTooDeep } from "../errors.js";
import { P, type Parser } from "../parsimmon.js";

/** Something that can stand at the cursor. */
export interface Completion {
  /** The kind of the token. A `literal` of the parser's own has none. */
  kind?: string;
  /** Its text, where only one will do. */
  text?: string;
  /** Where it would begin: at the cursor, or earlier if it has been half typed. */
  start: number;
}

/** Put behind the cursor, so that the lexer does not take the source to end there. */
const SOMETHING = "\uffff";

/** All that the parser could take at an offset, by default the end. The text after it is ignored. */
export function complete(parser: Parser<unknown>, source: string, offset?: number): Completion[] {
  if (!P.isParser(parser)) throw new TypeError("complete takes a parser, then the source.");
  assertText(source);
  const cursor = checkedOffset(source, "offset", offset ?? source.length);
  const typed = source.slice(0, cursor);
  const found = new Map<string, Completion>();
  const add = (start: number, kind?: string, text?: string): void => {
    const completion = { ...(kind && { kind }), ...(text && { text }), start };
    found.set(JSON.stringify(completion), completion);
  };

  listen(parser, typed, cursor - 1, ({ start, end }, kind, text, fits) => {
    if (start === cursor) return;
    const begins = (whole: string) =>
      cursor - start <= whole.length && whole.startsWith(typed.slice(start));
    if (
      text === undefined
        ? fits && end === cursor && typed.slice(start).trim() !== ""
        : begins(text) && text !== typed.slice(start)
    ) {
      add(start, kind, text);
    }
  });
  listen(parser, typed + SOMETHING, cursor, ({ start, end }, kind, text) => {
    // An empty token at the cursor is there already, and what follows it is what can be typed.
    if (start === cursor && end > start) add(start, kind, text);
  });
  return [...found.values()];
}

function listen(parser: Parser<unknown>, text: string, barrier: number, hear: Completer["offer"]) {
  const completer = {
    barrier,
    isMuted: false,
    offer(...offered: Parameters<typeof hear>): void {
      if (!completer.isMuted) hear(...offered);
    },
    muted<T>(action: () => T): T {
      const { isMuted } = completer;
      completer.isMuted = true;
      const result = action();
      completer.isMuted = isMuted;
      return result;
    },
  };
  const state = Object.assign(new ParseState(text, "parse"), { completer });
  try {
    withParse(state, () => stepOf(parser)(new Run(text, state), 0));
  } catch (error) {
    // Too deep a nesting only ends the search, as under `parse` it gives a diagnostic and does not throw.
    if (!isTooDeep(error)) throw error;
  }
}
