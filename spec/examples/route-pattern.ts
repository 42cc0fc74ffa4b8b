// Route patterns to a tree. A faulty segment is skipped, so one pass reports every error.
import { P, type Parser, parse, type Span } from "twinlex";
import { route } from "twinlex/route";

export interface Parameter {
  type: "parameter";
  name: string;
  catchAll: boolean;
  valueType: string | null;
  optional: boolean;
  description: string | null;
}

export interface Option {
  type: "option";
  names: string[];
  optional: boolean;
  description: string | null;
  value: Parameter | null;
}

export type Segment =
  { type: "literal"; text: string } | { type: "endOfOptions" } | Parameter | Option;

export interface Problem extends Span {
  message: string;
}

const { kind } = route;
const name = kind("Identifier").map(({ text }) => text);
const present = (parser: Parser<unknown>): Parser<boolean> => parser.result(true).fallback(false);
const description = kind("Pipe").then(name.atLeast(1).tieWith(" ")).fallback(null);

/** `{*files}`, `{count:int?|How many}` */
const parameter = P.seqObj<Parameter>(
  ["type", kind("LeftBrace").result("parameter")],
  ["catchAll", present(kind("Asterisk"))],
  ["name", name],
  ["valueType", kind("Colon").then(name).fallback(null)],
  ["optional", present(kind("Question"))],
  ["description", description],
  kind("RightBrace"),
);

const optionName = P.seqMap(
  kind(["DoubleDash", "SingleDash"]),
  name,
  (dashes, rest) => dashes.text + rest,
);

/** `--force,-f?|Skip the checks {level}` */
const option = P.seqObj<Option>(
  ["type", P.succeed("option")],
  ["names", optionName.sepBy1(kind("Comma"))],
  ["optional", present(kind("Question"))],
  ["description", description],
  ["value", parameter.fallback(null)],
);

const segment = P.alt<Segment>(
  name.map((text) => ({ type: "literal", text })),
  kind("EndOfOptions").result({ type: "endOfOptions" }),
  parameter,
  option,
);

/** What to skip where no segment fits: a whole `{…}`, or else one token. */
const insideBraces = P.notFollowedBy(kind(["LeftBrace", "RightBrace"])).then(route.token);
const wreckage = P.alt(
  P.seq(kind("LeftBrace"), insideBraces.many(), kind("RightBrace").atMost(1)).map((parts) =>
    parts.flat(),
  ),
  route.token.map((token) => [token]),
);

export function parseRoute(source: string): { segments: Segment[]; problems: Problem[] } {
  const problem = wreckage.map((tokens): Problem => {
    const { start, line, column } = tokens[0] as Span;
    const { end } = tokens.at(-1) as Span;
    // Parsing the skipped text alone gives the reason, or an Invalid token's own explanation.
    const retry = parse(segment, source.slice(start, end));
    return { start, end, line, column, message: retry.ok ? "misplaced" : retry.diagnostic.message };
  });

  const result = parse(segment.or(problem).many().skip(route.trivia), source);
  const items = result.ok ? result.value : [];
  return {
    segments: items.filter((item) => "type" in item),
    problems: items.filter((item) => "message" in item),
  };
}
