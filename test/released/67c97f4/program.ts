// Compiled, not run: a program that uses every type, member and option which release 67c97f4 added.
import { EditorState } from "@codemirror/state";
import * as T from "twinlex";
import * as A from "twinlex/analysis";
import * as C from "twinlex/chronos";
import { diagnosticsIn, dialectExtension, tokenTableOf } from "twinlex/codemirror";
import * as F from "twinlex/foolang";
import * as Z from "twinlex/fuzz";
import { type NearleyLexer, type NearleyToken, nearleyLexer } from "twinlex/nearley";
import { regex } from "twinlex/regex";
import * as U from "twinlex/uexl";

/** Compiles only if each value has the type. */
declare function is<Type>(...values: Type[]): void;

// Patterns and rules
const anyCase: T.CaseOptions & T.WordOptions = { ignoreCase: true };
is<T.Parser<string>>(T.literal("a", anyCase), T.longestOf(["a"], anyCase), T.lineStart, regex(/a/));
is<T.Parser<string>>(T.nested("(", ")"));
is<T.Parser<string>>(T.closedBy(T.runOf("#"), (opening) => opening.toUpperCase()));
is<T.Category>("keyword", "name", "number", "string", "symbol", "comment", "space", "invalid");
const opens: T.RuleOptions & T.MatchOptions = { push: "text", category: "string" };
const rules = {
  quote: T.token("Quote", '"', opens),
  words: T.tokenTable({ If: ["if", "when"] }, { ...anyCase, next: "main", category: "keyword" }),
  space: T.skip(" ", { next: "text" }),
};
const modes = {
  text: {
    close: T.token("Close", '"', { pop: true }),
    gap: T.skip("\\\n", { kind: "Gap" }),
    bad: T.invalid("bad", "\n", { pop: 1 }),
  },
};

// Definitions
const conventions = { lineEnds: "\r\n", byteOrderMark: false };
const definition: T.Definition<typeof rules, "EOF", typeof modes> = { id: "own", rules, modes };
const own = T.defineDialect({ ...definition, ...conventions });
is<T.Dialect>(own, T.defineDialect({ id: "inline", rules, modes, lineEnds: ["\n"] }));
is<T.Dialect<T.Token, T.AsRules<typeof rules>, T.Token, T.AsModes<typeof modes>>>(own);
is<T.TokensOfModes<typeof modes>["kind"]>("Close", "Invalid");
is<T.TriviaOfModes<typeof modes>["kind"]>("Gap");
const inText = { text: { add: { dollar: T.token("Dollar", "$") } } };
const changes: T.Extension<T.NoRules, T.NoRules, never, typeof inText, "quote"> = {
  ...conventions,
  before: "quote",
  modes: inText,
};
is<T.Parser<T.Token>>(own.extend(changes).kind("Dollar"), own.modes.text.close);
is<[string | null, string, boolean]>([own.end, own.lineEnds, own.byteOrderMark]);
is<T.Category>(own.categoryOf({ kind: "If", text: "if" }, "main"));
is<[U.Uexl2026, C.ChronosExtended, F.Foolang2024]>([U.uexl2026, C.chronosExtended, F.foolang2024]);
is<C.PlainChronosToken[]>(C.chronos.tokenize(""));

// Drivers
const from: T.LexerOptions<false> = { start: 1, trivia: false };
const lexer = own.lexer("", from);
const saved: T.LexerState = lexer.save();
lexer.restore(saved);
is<number>(saved.offset);
is<T.Diagnostic[]>(own.stream().unclosed(), new T.Diagnoser(own.wording, conventions).end());
const table = own.scan("");
is<T.TokenChange | undefined>(table.changed, { index: 0, removed: 0, added: 0 });
is<string | undefined>(table.mode(0));
is<T.RuleFailure>({ rule: "", start: 0, line: 1, column: 1, tokens: [] });

// Parsers
const sign = U.uexl.kind("Operator");
const negation: T.Operator<number> = T.prefix(sign, (_, operand) => -operand);
const sum: T.Parser<number> = T.precedence(
  U.uexl.kind("Number").map(({ value }) => value),
  [
    negation,
    T.postfix(sign, (operand, { text }) => operand + text.length),
    [T.infixLeft(sign, (a, _, b) => a + b), T.infixRight(sign, (a, _, b) => a ** b)],
  ],
);
const recovery: T.RecoverOptions<"Comma" | "Colon", number> = {
  before: "Comma",
  past: "Colon",
  brackets: ["Comma", "Colon"],
  required: true,
  placeholder: ({ expected }, { start }) => expected.length + start,
};
is<T.Parser<T.Spanned<number>>>(T.spanned(sum), T.spanned(sum, own), T.spanned(sum, conventions));
const parsed = T.parse(T.recover(U.uexl, sum, recovery), "");
if (!parsed.ok) {
  is<T.ParseFailure<number>>(parsed);
  is<[T.ParseDiagnostic[], number?]>([parsed.diagnostics, parsed.partial]);
}
is<T.Position>(T.locator("")(0), T.locator("", conventions)(0), { line: 1, column: 1 });

// Analysis
const shape: A.Shape = A.shapeOf(T.charOf("a"));
is<boolean>(shape.canBeEmpty, shape.cannotFail, shape.hasPlainPart);
is<A.Shape["type"]>("text", "set", "lookbehind", "longest", "unfinished", "sequence", "choice");
is<A.Shape["type"]>("repeat", "lookahead", "lineStart", "lineBreak", "nested", "closedBy");
is<A.Shape["type"]>("regex", "shared", "plain");
if (shape.type === "repeat") is<[A.Shape, number, number]>([shape.body, shape.min, shape.max]);
if (shape.type === "choice") is<readonly A.Shape[]>(shape.parts);
if (shape.type === "set") is<A.CharacterSet>(shape.set);
is<readonly A.Range[]>(A.rangesOf({ members: new Set([1]), written: "" }), [[0, 1]]);
const comparison: A.Comparison = A.compare(own, U.uexl);
if (comparison.verdict !== "equal")
  is<string>(comparison.verdict === "different" ? comparison.input : comparison.reason);
const difference: A.RuleDifference = { input: "", index: 0, rules: ["a", undefined] };
is<A.RuleDifferences>(A.diff(own, own), { differences: [difference], unproved: undefined });
const finding: A.LintFinding = { code: "shadowed", rule: "", mode: "", message: "" };
is<A.LintFinding[]>(A.lint(own), [{ ...finding, shadowedBy: [""], example: "" }]);
is<A.LintFinding["code"]>("never-matches", "unused-mode", "plain-parser", "too-large");
const attempt: A.Attempt = { rule: "", reached: 0, wanted: [""] };
is<A.TokenExplanation>(...A.explain(own, ""), A.explainToken(own, table, 0));
is<A.TokenExplanation>({ token: table.token(0), mode: "", rule: "", attempts: [attempt] });
is<A.RuleExamples>(...A.examplesOf(own), { mode: "", rule: "", examples: [], nearMisses: [] });
const derived: A.DerivedOptions = { untilFirstError: true };
is<Generator<string>>(A.derivedInputs(own), A.derivedInputs(own, derived));
const coverage: A.Coverage & Z.Coverage = {
  rules: { reached: 0, total: 0 },
  transitions: { reached: 0, total: 0, partial: false },
  unreached: [""],
  opaque: [""],
};

// Fuzzing
const entry: Z.BaselineEntry = { input: "", options: {}, sort: "", reason: "", fixed: true };
const kinds: Z.KindNames = { a: "A", b: ["B"], c: null };
is<Z.OffsetUnit>("utf16", "utf8", "codepoint");
is<Z.DifferentialOptions>({ inputs: Z.textFromGrammar(own), grammar: own, derived: "all", kinds });
is<Z.DifferentialOptions>({ derived: false, quietRuns: 1, baseline: [entry], oldUnicode: true });
is<Z.DifferentialOptions>({ offsets: "utf8", endToken: false, untilFirstError: true });
is<Z.DifferentialOptions>({ signal: new AbortController().signal });
const refusal: Z.Outcome = { breakdown: "crash", message: "", refused: true };
const found = { input: "", sort: "", index: 0, left: refusal, right: refusal };
is<Z.Counterexample>({ ...found, count: 1, hint: "" });
const report: Z.Report = { ok: true, runs: 1, seed: 1, counterexamples: [], skipped: 0, coverage };
is<Z.Report>({ ...report, interrupted: true, comparedNothing: true, accepted: [], fixed: [entry] });
is<Z.BaselineEntry[]>(Z.parseBaseline(Z.formatBaseline([entry])), Z.updateBaseline([], report));

// Adapters
const nearley: NearleyLexer = nearleyLexer(own, { trivia: true });
nearley.reset("", nearley.save());
is<NearleyToken | undefined>(nearley.next());
is<NearleyToken>({ ...table.token(0), type: "", value: "", offset: 0, col: 1 });
is<[string, boolean]>([nearley.formatError(nearley.next(), ""), nearley.has("If")]);
const state = EditorState.create({ extensions: dialectExtension(own) });
is<T.TokenTable>(tokenTableOf(state));
is<{ from: number; message: string }[]>(diagnosticsIn(state), diagnosticsIn(state, 0, 1));
