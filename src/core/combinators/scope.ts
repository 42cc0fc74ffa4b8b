// Parsimmon hands a parser nothing but the text and an index. All else that it needs is in the
// *scope*: the state of its parse, or within a rule, what the rule knows of its dialect.
import { assertText } from "../checks.js";
import { type Conventions, USUAL } from "../conventions.js";
import { BareParses } from "./bare-parses.js";
import { ParseState } from "./parse-state.js";

/** What a rule's callbacks get after the text: the dialect's context if it has one, or else nothing. */
export type ContextArgument = readonly [] | readonly [context: unknown];

export const NO_CONTEXT: ContextArgument = [];

interface Scope {
  readonly conventions: Conventions;
  readonly context: ContextArgument;
  /** The parse that owns the scope; or in a rule, the first that begins. */
  parse: ParseState | undefined;
  /** The parses of any other texts. */
  others?: BareParses | undefined;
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

/** Runs code of a rule's own, such as its `value`, as `tokenize` would: with no parse around it. */
export const outsideParse = <T>(action: () => T): T => inRule(USUAL, action);

/** The parse of a text, if one has begun. */
export function findParse(text: string): ParseState | undefined {
  const parse = current.parse?.text === text ? current.parse : current.others?.find(text);
  // Keeps the caller's own string: `===` on an equal copy would compare every character each time.
  if (parse !== undefined) parse.text = text;
  return parse;
}

export function parseOf(text: string): ParseState {
  assertText(text);
  if (current !== OUTERMOST) current.parse ??= new ParseState(text, "unknown", text);
  else if (current.others === undefined) {
    // The outermost scope never ends, so a microtask drops its parses once they have all returned.
    void Promise.resolve().then(() => {
      OUTERMOST.others = undefined;
    });
  }
  const known = findParse(text);
  if (known !== undefined) return known;
  current.others ??= new BareParses();
  return current.others.begin(text);
}
