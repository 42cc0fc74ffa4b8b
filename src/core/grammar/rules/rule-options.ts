// The options of rules, and their checks.
import { checkKeys } from "../../checks.js";
import { GrammarError } from "../../errors.js";
import type { Part } from "../patterns/combinators.js";
import { CATEGORIES, type Category } from "./category.js";

/** One of a dialect's modes. A name that is known only at run time is checked only then. */
type ModeName<Mode, Given, All = Given> =
  | NoInfer<Mode>
  | (string extends Given
      ? Given
      : Given extends unknown
        ? [All] extends [Given]
          ? never
          : Given
        : never);

/** What every rule takes. Where it changes the mode in several ways, `pop` is first and `push` last. */
export interface RuleOptions<Context = unknown, Mode = string, To = never> {
  /** After the token, go back to the mode that was last put aside, if there is one. */
  pop?: boolean | 1;
  /** After the token, go on in this mode. */
  next?: ModeName<Mode, To>;
  /** After the token, put the current mode aside and go on in this one. */
  push?: ModeName<Mode, To>;
  /** Apply only behind a token of one of these kinds, trivia aside. */
  after?: readonly string[];
  /** Apply only where no token of these kinds came last. At the start of a source, none did. */
  notAfter?: readonly string[];
  /** Gives the dialect's context after the token. It must not change the old one. */
  update?: (
    context: Context,
    text: string,
  ) => [Context] extends [never] ? unknown : NoInfer<Context>;
  /** What its tokens are to a highlighter. Default: what its pattern looks like. */
  category?: Category;
}

/** The options of `invalid` and `skip`. */
export interface MatchOptions<Context = unknown, Mode = string, To = never>
  extends RuleOptions<Context, Mode, To> {
  /** A test of the matched text. Where it fails, the later rules get their turn. */
  when?: Condition<Context>;
  /**
   * For a plain Parsimmon parser: a pattern for the most text that it could need. The parser sees
   * that text alone, which lets `stream` and `rescan` know how far the rule looks.
   */
  within?: Part;
  /**
   * Let it match nothing, at the end of input too. With `true` it does so once in a place, and with
   * `"repeat"` for as long as its `update` changes the context.
   */
  empty?: boolean | "repeat";
}

/** A dialect without a context gives its callbacks none. */
type Condition<Context> = unknown extends Context
  ? (text: string, ...none: never[]) => boolean
  : (text: string, context: Context) => boolean;

/** The options of `token`. */
export interface TokenOptions<Value, Fields, Context = unknown, Mode = string, To = never>
  extends MatchOptions<Context, Mode, To> {
  /** Makes the token's `value` from its text. */
  value?: (text: string) => Value;
  /** Makes the token's `value` from the named groups of its `regex`. */
  groups?: (groups: Readonly<Record<string, string>>) => Value;
  /** Further fields, the same on every token of the rule. */
  fields?: Fields & object;
}

export const RULE_OPTIONS = ["push", "pop", "next", "category", "after", "notAfter", "update"];
export const MATCH_OPTIONS = ["when", "within", ...RULE_OPTIONS, "empty"];
export const TOKEN_OPTIONS = ["value", "fields", ...MATCH_OPTIONS, "groups"];

const OWN_FIELDS = ["kind", "text", "start", "end", "line", "column"];

type AnyOptions = TokenOptions<unknown, object>;

export function checkOptions(
  callee: string,
  given: object,
  known: string[],
): asserts given is AnyOptions {
  checkKeys(callee, given, known);
  const options: AnyOptions = given;
  const refuse = (name: string, wanted: string): never => {
    throw new GrammarError(`The option "${name}" of ${callee} must be ${wanted}.`);
  };
  const { pop, category, empty, fields } = options;
  for (const [name, of] of Object.entries(FUNCTIONS)) {
    const given = options[name as keyof typeof FUNCTIONS];
    if (given && typeof given !== "function") refuse(name, `a function of ${of}`);
  }
  for (const name of ["after", "notAfter"] as const) {
    const kinds = options[name];
    if (kinds !== undefined && !Array.isArray(kinds))
      refuse(name, 'a list of kinds, as in ["Name"]');
  }
  if (options.after?.length === 0) refuse("after", "a list of one kind or more");
  if (options.groups && options.value) refuse("groups", 'given in place of "value", not with it');
  if (pop && Number(pop) !== 1) refuse("pop", "true");
  if (![undefined, true, false, "repeat"].includes(empty))
    refuse("empty", 'true or false, or "repeat"');
  if (empty === "repeat" && !options.update)
    refuse("empty", 'true where there is no "update", as "repeat" needs the context to change');
  if (category !== undefined && !CATEGORIES.includes(category)) {
    refuse("category", `one of: ${CATEGORIES.join(", ")}`);
  }
  const taken = Object.keys(fields ?? {}).find((name) => OWN_FIELDS.includes(name));
  if (taken !== undefined) refuse("fields", `without "${taken}", which every token has of its own`);
}

const FUNCTIONS = {
  value: "the text",
  when: "the text",
  groups: "the named groups",
  update: "the context and the text",
};
