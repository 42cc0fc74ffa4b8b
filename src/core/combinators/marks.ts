// The methods `.parse()` and `.mark()` of our parsers. They give what Parsimmon's own give. But those
// would show the fraction of a position, and they keep their lines in a global object that is keyed
// by the input, so the input `__proto__` makes them write to `Object.prototype`.
import { EXPECTED_EOF, NO_MATCH, type P } from "../parsimmon.js";
import { Expected } from "./expected.js";
import { ParseState } from "./parse-state.js";
import { Run, type Step, startingWith } from "./run.js";
import { withParse } from "./scope.js";

const AT_END = new Expected([EXPECTED_EOF]);

export function parseWhole(step: Step, text: string): P.Result<unknown> {
  const parse = new ParseState(text, "our method");
  const run = new Run(text, parse);
  const end = withParse(parse, () => step(run, 0));
  if (end >= text.length) return { status: true, value: run.value };
  if (end !== NO_MATCH) run.merge(end, AT_END);
  return { status: false, index: parse.indexOf(run.failedAt), expected: run.expected.list.slice() };
}

export const marked = (step: Step): Step =>
  startingWith(step.first, (run, at) => {
    // Parsimmon also reads Buffers, which have no lines.
    const indexOf = (position: number): P.Index =>
      typeof run.input === "string"
        ? run.openParse().indexOf(position)
        : { offset: position, line: -1, column: -1 };
    const end = step(run, at);
    if (end !== NO_MATCH) run.value = { start: indexOf(at), value: run.value, end: indexOf(end) };
    return end;
  });
