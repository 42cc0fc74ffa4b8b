// `validate` reports what parses but is still wrong, such as the month 13, in the caller's own words.
import { Expected } from "../combinators/expected.js";
import { startingWith } from "../combinators/run.js";
import { stepOf } from "../combinators/seam.js";
import { type Explanation, finding } from "../diagnostics/explain.js";
import { quote } from "../diagnostics/printable.js";
import { GrammarError } from "../errors.js";
import { checkedPart, fromStep } from "../grammar/patterns/pattern.js";
import { NO_MATCH, type Parser } from "../parsimmon.js";
import { framed } from "./failures.js";
import { runPhrase } from "./phrases.js";

/** What a check of `validate` has against a value. */
export interface Objection extends Explanation {
  /** Stable, for programs to go by. Default: `invalid-value`. */
  code?: string | undefined;
}

/** The parser, with a check of its value. Under `parse`, an objection is noted and parsing goes on. */
export function validate<T>(
  parser: Parser<T>,
  // biome-ignore lint/suspicious/noConfusingVoidType: a check may be a block without a `return`
  check: (value: T) => Objection | string | undefined | null | void,
): Parser<T> {
  const step = stepOf(checkedPart(parser));
  if (typeof check !== "function") throw new GrammarError(USAGE);
  return fromStep(
    startingWith(step.first, (run, at) => {
      const { failedAt, expected } = run;
      const [end, first] = runPhrase(step, run, at);
      const objection = end === NO_MATCH ? undefined : inFull(check(run.value as T));
      if (objection === undefined) return end;

      const { parse } = run;
      const start = first?.start ?? at;
      if (parse.owner !== "parse") {
        // Drops the phrase's own failures: "expected a digit" after `13` lies further on, and would win.
        Object.assign(run, { failedAt, expected });
        return run.fail(Math.max(at, start), new Expected([objection.message], false));
      }
      const span = parse.spanOf(start, end);
      const problem = finding("error", objection.code ?? "invalid-value", objection, span);
      const diagnostic = framed(parse, [problem, quote(parse.text.slice(start, end))], []);
      parse.record(end, {
        mistakes: { diagnostic, cause: undefined, earlier: parse.history.mistakes },
      });
      return end;
    }),
  );
}

const USAGE =
  "validate takes a parser, then a check that gives nothing, a sentence, or { message, code, hint }.";

/** `true` and `false` are refused: a predicate, as for `.assert`, would be misread in silence. */
function inFull(given: unknown): Objection | undefined {
  if (given === undefined || given === null) return undefined;
  const objection = (typeof given === "string" ? { message: given } : given) as Objection;
  if (typeof objection.message === "string" && objection.message !== "") return objection;
  throw new GrammarError(USAGE);
}
