// Route patterns to a tree. A faulty segment is skipped, so one pass reports every error.
import { P, type ParseDiagnostic, type Parser, parse, recover } from "twinlex";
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

const { kind } = route;
const name = kind("Identifier").map(({ text }) => text);
const present = (parser: Parser<unknown>): Parser<boolean> => parser.result(true).fallback(false);
const description = kind("Pipe").then(name.atLeast(1).tieWith(" ")).fallback(null);

const placeholder = (): null => null;

/** `{*files}`, `{count:int?|How many}`. After a mistake, it goes on at the next brace. */
const parameter = kind("LeftBrace").then(
  recover(
    route,
    P.seqObj<Parameter>(
      ["type", P.succeed("parameter")],
      ["catchAll", present(kind("Asterisk"))],
      ["name", name],
      ["valueType", kind("Colon").then(name).fallback(null)],
      ["optional", present(kind("Question"))],
      ["description", description],
      kind("RightBrace"),
    ),
    { before: "LeftBrace", past: "RightBrace", required: true, placeholder },
  ),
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

const segment = P.alt<Segment | null>(
  name.map((text) => ({ type: "literal", text })),
  kind("EndOfOptions").result({ type: "endOfOptions" }),
  parameter,
  option,
);

const pattern = recover(route, segment, { past: route.token, placeholder })
  .many()
  .skip(route.trivia);

export function parseRoute(source: string): { segments: Segment[]; problems: ParseDiagnostic[] } {
  const result = parse(pattern, source);
  const found = (result.ok ? result.value : result.partial) ?? [];
  return {
    segments: found.filter((each) => each !== null),
    problems: result.ok ? [] : result.diagnostics,
  };
}
