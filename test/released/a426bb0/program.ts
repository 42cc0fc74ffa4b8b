// Compiled, not run: a program that uses every type, member and option which release a426bb0 added.
import * as T from "twinlex";
import * as A from "twinlex/analysis";
import * as Z from "twinlex/fuzz";
import { type NearleyOptions, nearleyLexer } from "twinlex/nearley";
import { regex } from "twinlex/regex";

/** Compiles only if each value has the type. */
declare function is<Type>(...values: Type[]): void;

// Patterns and rules
const counts: T.RuleOptions<number> = { after: ["Name"], notAfter: ["Tag"], update: (n) => n + 1 };
const tests: T.MatchOptions<number> = { when: (text, depth) => text.length > depth, empty: true };
const counted: T.Rule<T.PlainToken<"Count">, number> = T.token("Count", "+", counts);
const unseen: T.SkipRule<"Whitespace", number> = T.skip(T.manyOf("~"), tests);
is<T.InDialect<number, string>>(counted, unseen, T.tokenTable({ A: "a" }, counts));
is<T.InDialect<number, string>>(T.invalid("bad", "?", tests));
is<T.Parser<string>>(T.closedBy("<", (opening, depth: number) => opening.repeat(depth)));
const pair = T.token("Pair", regex(/(?<key>\w)=/), { groups: ({ key }) => [key] });
is<T.Rule<T.ValueToken<"Pair", (string | undefined)[]>>>(pair);

// Definitions
const kinds = { newline: "Newline", indent: "Indent", dedent: "Dedent" } as const;
const blocks: T.IndentationOptions<"Indent" | "Dedent"> = {
  ...kinds,
  open: [],
  close: [],
  tabWidth: 4,
};
const layout: T.Layout<"Indent" | "Dedent"> = T.indentation(blocks);
is<[string, string, string, number]>([
  layout.newline,
  layout.indent,
  layout.dedent,
  layout.tabWidth,
]);
is<readonly string[]>(
  layout.open,
  layout.close,
  layout.supplies.map(({ kind, error }) => error ?? kind),
);
is<T.TokensOfLayout<"Indent">["kind"]>("Indent", "Invalid");
is<T.TriviaOfLayout<"Indent">["kind"]>("Whitespace");
const wording: T.ShortWording = { errors: { bad: "this is bad" }, labels: { Name: "a name" } };
const own = T.defineDialect({
  id: "own",
  match: "longest",
  columns: "utf16",
  context: [] as string[],
  layout,
  wording,
  rules: {
    Newline: T.literal("\n"),
    Name: T.runOf(/\w/),
    tag: T.token("Tag", "<", { update: (tags, text) => [...tags, text], push: "body" }),
  },
  modes: {
    body: { end: T.token("End", ">", { when: (text, tags) => text === tags[0], pop: true }) },
  },
});
is<T.Dialect>(own, own.extend({ everyMode: { add: { gap: T.skip("_") } }, match: "first" }));
is<T.ColumnUnit>(own.columns, "codepoint", "utf16");
is<["first" | "longest", T.Layout | undefined, string[]]>([own.match, own.layout, own.context]);
is<T.Wording["labels"]>(own.wording.labels, layout.wording.labels, { Name: "a name" });
is<T.Category>(own.categoryOf({ kind: "End", text: ">" }, "body", "end"));
is<T.Parser<T.Token>>(own.kind("Indent"), own.kind("Dedent"));

// Drivers
const fragment: T.Range = { start: 1, end: 2 };
is<T.Token[]>(own.tokenize("abc", fragment));
is<T.Diagnostic[]>(own.diagnose("abc", fragment), new T.Diagnoser(wording).end());
const saved: T.SavedState = own.lexer("abc", fragment).save();
const resumed: T.LexerOptions = { state: saved.clone(), end: 1 };
is<boolean>(saved.equals(own.lexer("a", resumed).save()));

// Parsers
const name = T.memo(own.kind("Name"));
is<T.Parser<T.Token[]>>(own.leadingTrivia, name.many());
is<boolean>(T.parse(name, "abc", fragment).ok);
is<T.Completion[]>(T.complete(name, ""), T.complete(name, "a", 1), [
  { kind: "", text: "", start: 0 },
]);

// Analysis
const strict: A.LintOptions = { warnings: true };
const warning: A.LintWarning = {
  code: "duplicate",
  warning: true,
  rule: "",
  mode: "",
  message: "",
};
is<(A.LintFinding | A.LintWarning)[]>(A.lint(own, strict), [{ ...warning, example: "" }]);
is<A.LintWarning["code"]>("range-in-list", "source-anchor", "needs-unicode", "ignored-group");
is<A.LintWarning["code"]>("fixed-item", "numbered-kinds", "empty-table", "function-fields");
is<A.LintWarning["code"]>("cuts-short", "never-left", "skips-newline", "unused-wording");
is<string[]>(...A.examplesOf(own).flatMap((each) => [each.exampleLeads, each.nearMissLeads]));
is<A.TokenExplanation["note"]>("", undefined);
is<A.DerivedOptions>({ valid: true });

// Fuzzing
const entry: Z.BaselineEntry = { input: "", sort: "", manners: [""] };
const excuse: Z.Excuse = { entry, count: 1, shown: entry };
const leftOut: Z.LeftOutField = { field: "line", by: "right", always: true };
is<Error>(new Z.SkipInput(), new Z.SkipInput("not supported"));
is<Z.Counterexample["manners"]>([""], undefined);
is<Z.DifferentialOptions>({ ignoreFields: ["line"], ignoreKinds: ["Comment"] });
is<Z.DifferentialOptions["invalidInput"]>("compare", "reject", "skip");
const report: Z.Report = { ok: true, runs: 1, seed: 1, counterexamples: [], skipped: 0 };
is<Z.Report>({ ...report, declined: 1, invalid: 1, untraced: 1, trimmed: 1, quietRuns: 1 });
is<Z.Report>({ ...report, fields: { compared: ["kind"], leftOut: [leftOut] } });
is<Z.Report>({ ...report, excused: [excuse], unknownOptions: [""] });

// Adapters
const withEnd: NearleyOptions = { trivia: true, end: true };
is<boolean>(nearleyLexer(own, withEnd).has("EOF"));
