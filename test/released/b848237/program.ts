// Compiled, not run: a program for release b848237 that uses every exported type, member and option.
import * as T from "twinlex";
import * as C from "twinlex/chronos";
import * as F from "twinlex/foolang";
import * as Z from "twinlex/fuzz";
import { type Reference, reference } from "twinlex/reference";
import * as R from "twinlex/route";
import * as S from "twinlex/segment";
import * as U from "twinlex/uexl";

/** Compiles only if each value has the type. */
declare function is<Type>(...values: Type[]): void;

// Tokens
const span: T.Span = { start: 0, end: 1, line: 1, column: 1 };
const any: T.Token = { ...span, kind: "A", text: "a", value: 1, error: "e" };
is<T.KindToken<"A">>({ ...span, kind: "A", text: "" });
is<T.PlainToken<"A" | "B">>({ ...span, kind: "B", text: "" });
is<T.ValueToken<"A", number>>({ ...span, kind: "A", text: "", value: 1 });
is<T.InvalidToken<"e"> & T.InvalidToken>({ ...span, kind: "Invalid", text: "", error: "e" });
is<(token: T.OfKind<U.UexlToken, "Number">) => number>((token) => token.value);

// Patterns and rules
is<T.Characters>("ab", ["a"], /a/);
is<T.Part>("a", T.P.letter);
const word: T.WordOptions = { wholeWord: /\w/ };
const match: T.MatchOptions = { when: (text) => text.length > 1, within: T.runOf("a") };
const valued: T.TokenOptions<number, { n: 1 }> = { ...match, value: Number, fields: { n: 1 } };
is<T.Parser<string>>(T.anyChar, T.restOfInput, T.charOf("a"), T.manyOf(/a/), T.runOf(["a"]));
is<T.Parser<string>>(T.literal("a"), T.longestOf(new Set(["a"]), word), T.unfinished(["ab"]));
is<T.Parser<[string, number]>>(T.seq("a", T.P.digit.map(Number)));
is<T.Parser<string | null>>(T.alt("a", T.not("b")), T.endOfInput);
is<T.Parser<unknown>>(T.optional("a", "b"), T.until("a", "b"), T.delimited("a", "b"), T.restOfLine);
const rules = {
  space: T.skip(" "),
  note: T.skip("#", { ...match, kind: "Note" }),
  number: T.token("Number", T.runOf(/\d/), { ...valued, value: Number }).desc("a number"),
  sign: T.firstOf(T.tokenTable({ Plus: "+" }, word), T.token("Minus", "-")),
  bad: T.invalid("bad", "?", match),
  Letter: T.P.letter,
} satisfies T.RuleSet;
is<T.SkipRule<"Note"> & T.SkipRule & T.Rule>(rules.note);
is<true>(rules.note.skips);
is<string | undefined>(...rules.sign.lexemes.flatMap((l) => [l.kind, l.spelling, l.error]));
is<T.Rule<T.ValueToken<"Number", number> & { n: 1 }>>(rules.number);

// Definitions
const explanation: T.Explanation = { message: "m", hint: undefined };
const warning: T.Warning = { ...explanation, code: "w", span };
const wording: T.Wording = {
  errors: { bad: ({ text }) => ({ message: text, hint: "h" }) },
  warn: (token, previous) => (token.start === previous.end ? warning : undefined),
};
const definition: T.Definition<typeof rules, "End"> = { id: "own", rules, end: "End", wording };
const own = T.defineDialect(definition);
is<T.Dialect>(own, T.defineDialect({ id: "endless", rules, end: null }));
is<T.Dialect<T.Token, T.AsRules<typeof rules>, T.Token>>(own);
is<T.TokensOf<typeof rules>["kind"]>("Number", "Plus", "Minus", "Invalid", "Letter");
is<T.TriviaOf<typeof rules>["kind"]>("Whitespace", "Note");
const add = { star: T.token("Star", "*") };
const replace = { sign: T.token("Sign", "+") };
const changes: T.Extension<typeof add, typeof replace, "bad"> = {
  id: "more",
  add,
  before: "sign",
  replace,
  remove: ["bad"],
  wording,
};
is<T.Parser<{ kind: "Star" | "Sign" }>>(own.extend(changes).kind(["Star", "Sign"], ["*", "+"]));
is<T.Parser<T.Token>>(own.token, own.kind("Plus", "+"), own.rules.Letter);
is<T.Parser<string>>(own.trivia);
is<readonly string[]>([own.id], own.kinds, own.errorCodes, T.dialectIds);

// Drivers
const options: T.TokenizeOptions = { onInvalid: "stop", maxTokens: 1, trivia: true };
is<T.TokenizeOptions["onInvalid"]>("continue", "throw");
const lexer: T.Lexer<U.UexlToken> = U.uexl.lexer("");
is<T.Token | undefined>(lexer.next(), lexer.peek(), ...lexer, ...own.lexer("", options));
is<T.Lexer<R.RouteToken>>(lexer.switchTo(R.route));
const stream: T.TokenStream = own.stream(options);
is<T.Token[]>(own.tokenize("", options), stream.push(""), stream.end());
is<[number, boolean]>([stream.offset, stream.finished]);
is<AsyncGenerator<T.Token, void>>(own.tokenizeChunks([""]), own.tokenizeChunks([""], options));
const edit: T.Edit = { start: 0, end: 0, text: "" };
const table: T.TokenTable = own.rescan(own.scan("", { trivia: true }), edit);
is<number>(table.length, table.start(0), table.end(0), table.indexFrom(0));
is<string>(table.source, table.kind(0), table.rule(0) ?? "");
is<T.Token>(table.token(0), table.tokenAt(0) ?? any, ...table);

// Diagnostics, parsing and errors
const diagnostic: T.Diagnostic = { ...span, severity: "error", code: "", message: "", frame: "" };
const format: T.FormatOptions = { file: "f", color: true };
is<string>(T.formatDiagnostic({ ...diagnostic, severity: "warning", hint: "h" }, format));
const diagnoser = new T.Diagnoser(own.wording);
is<T.Diagnostic[]>(own.diagnose(""), diagnoser.push("", [any], 0), diagnoser.end());
const result: T.ParseResult<string> = T.parse(own.trivia, "");
is<string | T.ParseDiagnostic>(result.ok ? result.value : result.diagnostic);
is<T.ParseDiagnostic>({ ...diagnostic, expected: ["a"], found: "b" });
is<T.ParseResult<1>>({ ok: true, value: 1 });
const invalid = new T.InvalidTokenError(any, diagnostic);
const limit = new T.TokenLimitError(1, any);
is<T.TokenizeError>(invalid, limit, new T.TokenizeError("m"));
is<[T.Diagnostic, number]>([invalid.diagnostic, limit.maxTokens]);
is<T.Token>(invalid.token, limit.token, ...limit.tokens);
is<Error>(new T.GrammarError("m"));

// The built-in dialects
const lists: T.SegmentOptions & S.SegmentOptions = {
  specials: S.defaultSpecials,
  delimiters: S.defaultDelimiters,
};
is<T.DialectId>(...T.dialectIds, "route", "uexl", "uexl-2026", "chronos", "chronos-extended");
is<T.DialectId>("segment", "segment-2026", "foolang", "foolang-2024");
is<T.TokenOfId<"uexl">[]>(T.dialect("uexl").tokenize(""), U.uexl2026.tokenize(""));
is<T.Dialect>(T.dialect(String("segment"), lists));
is<R.RouteToken[]>(R.route.tokenize(""));
is<[R.RouteKind, R.RouteError]>(["EndOfOptions", "angle-brackets"]);
is<C.ChronosToken[]>(C.chronos.tokenize(""), C.chronosExtended.tokenize(""));
is<[C.ChronosKind, C.ChronosError, 20]>(["FN", "unterminated-quote", C.chronosCodes.FN]);
is<F.FoolangToken[]>(
  T.dialect("foolang")
    .tokenize("")
    .filter((t) => t.kind !== "Invalid"),
);
is<T.Dialect>(F.foolang, F.foolang2024);
is<[F.FoolangKind, F.FoolangError]>(["SIGIL", "unterminated-comment"]);
is<S.Segmenter>(S.segment, S.segment2026, S.createSegment(), S.createSegment2026(lists));
is<S.SegmentToken[]>(S.segment.tokenize(""));
is<S.SegmentKind>("Special", "PartialSpecial", "Word");
is<S.Segment>({ bytes: new Uint8Array(), start: 0, end: 0, index: 0, isPartialSpecial: false });
is<boolean>(S.isCacheable([any, ...S.segments("", S.segment2026)]));
is<[U.UexlPunctuationKind, U.UexlError]>(["QuestionDot", "invalid-number"]);
is<[number?, string?, boolean?]>([U.asFloat(any), U.asString(any), U.asBool(any)]);
const escapes: U.EscapeTable = { e: "\x1b" };
is<T.Rule<U.UexlString>>(U.escapedStrings(escapes).singleQuotedString);
is<T.Parser<boolean>>(U.uexl.kind("String").map(({ singleQuoted }) => singleQuoted));
is<T.Rule<T.ValueToken<"Operator", string>>>(U.operator(U.keyword("in", "of")));
const twin: Reference<S.SegmentToken> = reference("segment", lists);
is<[T.DialectId, T.Token[]]>([twin.id, twin.tokenize("", { trivia: true })]);
is<Reference>(reference(String("route")));

// Fuzzing
const generated: Z.Generators = Z.generators("route");
const { wellFormed, nearMiss, edited, unicode, text, cases, alphabet } = generated;
const one: Z.Case = { input: "", options: lists };
is<Z.Inputs>(wellFormed, nearMiss, edited, unicode, text, cases, [one, ""]);
is<Z.Inputs>(Z.textFrom(["a"]), Z.allStrings(alphabet, 2));
is<Z.FuzzToken>({}, any);
is<Z.FuzzLexer>(own, twin, ...Z.twins("route"), { id: "a", tokenize: async () => [] });
is<Z.FuzzLexer>((input, given) => S.createSegment(given).tokenize(input));
is<Z.Fields>("all", "common");
const settings: Z.DifferentialOptions = {
  inputs: cases,
  runs: 1,
  seconds: 1,
  seed: 1,
  corpus: [""],
  keepGoing: true,
  fields: "common",
  loneSurrogates: false,
  timeout: 1,
  onProgress: (runs, found) => is<number>(runs, found),
};
const difference: Z.Difference = { sort: "", index: 0, field: "kind" };
const hang: Z.Outcome = { breakdown: "hang", message: "" };
is<Z.Outcome>({ ...hang, breakdown: "crash" }, { ...hang, breakdown: "garbage" });
const example: Z.Counterexample = { ...one, ...difference, left: { tokens: [any] }, right: hang };
const report: Z.Report = { ok: false, runs: 1, seed: 1, counterexamples: [example], skipped: 0 };
is<Z.Report>({ ...report, counterexample: example, gaveUp: true });
is<Promise<Z.Report>>(Z.differential(own, twin), Z.differential(own, twin, settings));
const naming: Z.ReportOptions = { names: ["a", "b"], replay: "" };
is<string>(Z.formatReport(report), Z.formatReport(report, naming));
