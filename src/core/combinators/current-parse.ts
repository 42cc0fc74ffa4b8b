// Parsimmon hands a parser nothing but the text, so the state of its parse has to be found again.
import { assertText } from "../checks.js";
import { currentScope, OUTERMOST, underConventions } from "../conventions.js";
import { beginBare, findBare } from "./bare-parses.js";
import { ParseState } from "./parse-state.js";

/** Runs an action that owns the state of a parse. Nothing of it outlives the action. */
export function withParse<T>(parse: ParseState, action: () => T): T {
  const { conventions, context } = OUTERMOST;
  const owning = (): T => {
    currentScope().parse = parse;
    return action();
  };
  return underConventions(conventions, owning, context);
}

/** The parse of a text, if one has begun. A rule's own code sees none that began outside it. */
export function findParse(text: string): ParseState | undefined {
  const scope = currentScope();
  const own = scope.parse instanceof ParseState ? scope.parse : undefined;
  const parse = own?.text === text ? own : scope === OUTERMOST || own ? findBare(text) : undefined;
  // If this is an equal copy, the next comparison is of pointers again.
  if (parse !== undefined) parse.text = text;
  return parse;
}

export function parseOf(text: string): ParseState {
  assertText(text);
  const found = findParse(text);
  if (found !== undefined) return found;
  const scope = currentScope();
  if (scope === OUTERMOST || scope.parse) return beginBare(text);
  const parse = new ParseState(text, false, text);
  scope.parse = parse;
  return parse;
}
