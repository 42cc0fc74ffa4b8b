// Parsimmon hands a parser nothing but the text and an index. All else that it needs is in the
// *scope*: the state of its parse, or within a rule, what the rule knows of its dialect.
import { assertText } from "../checks.js";
import { type Conventions, USUAL } from "../conventions.js";
import { beginBare, findBare } from "./bare-parses.js";
import { ParseState } from "./parse-state.js";

/** What a rule's callbacks get after the text: the dialect's context if it has one, or else nothing. */
export type ContextArgument = readonly [] | readonly [context: unknown];

export const NO_CONTEXT: ContextArgument = [];

interface Scope {
  readonly conventions: Conventions;
  readonly context: ContextArgument;
  parse: ParseState | undefined;
}

const OUTERMOST: Scope = { conventions: USUAL, context: NO_CONTEXT, parse: undefined };

let current = OUTERMOST;

export const currentScope = (): Scope => current;

function inScope<T>(scope: Scope, action: () => T): T {
  const outer = current;
  current = scope;
  try {
    return action();
  } finally {
    current = outer;
  }
}

/** Runs a rule's parser. It sees no parse that began outside it, so it cannot disturb one. */
export const inRule = <T>(
  conventions: Conventions,
  action: () => T,
  context: ContextArgument = NO_CONTEXT,
): T => inScope({ conventions, context, parse: undefined }, action);

/** Runs an action that owns the state of a parse. Nothing of it outlives the action. */
export const withParse = <T>(parse: ParseState, action: () => T): T =>
  inScope({ conventions: USUAL, context: NO_CONTEXT, parse }, action);

const isFreshRule = (): boolean => current !== OUTERMOST && current.parse === undefined;

/** The parse of a text, if one has begun. */
export function findParse(text: string): ParseState | undefined {
  if (isFreshRule()) return undefined;
  const parse = current.parse?.text === text ? current.parse : findBare(text);
  // If this is an equal copy, the next comparison is of pointers again.
  if (parse !== undefined) parse.text = text;
  return parse;
}

export function parseOf(text: string): ParseState {
  assertText(text);
  if (isFreshRule()) current.parse = new ParseState(text, false, text);
  return findParse(text) ?? beginBare(text);
}
