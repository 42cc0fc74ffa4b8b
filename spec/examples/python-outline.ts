// A parser for the outline of a Python program: its blocks, and the comments above each statement.
import { alt, lazy, not, type Parser, recover, seq } from "twinlex";
import { python } from "./python.js";

export interface Statement {
  line: number;
  comments: string[];
  /** A faulty statement is `null`. */
  body: (Statement | null)[];
}

const { kind } = python;
const colon = kind("Operator", ":");
const keyword = kind("Name", "if elif else while for try except finally with def class".split(" "));

const anything: Parser<unknown> = lazy(() => alt(word, colon).many());
const word = alt(
  kind(["Name", "Number", "String"]),
  not(colon).then(kind("Operator")),
  kind("Open").skip(anything).skip(kind("Close")),
).desc("an expression");
const restOfLine = anything.then(kind("Newline")).result([]);

const statements: Parser<Statement["body"]> = lazy(() => statement.many());
const block = statements.wrap(kind("Indent"), kind("Dedent"));
const comments = python.leadingTrivia.map((trivia) =>
  trivia.filter((each) => each.kind === "Comment").map((each) => each.text),
);

const compound = seq(
  keyword.skip(word.many()).skip(colon),
  alt(kind("Newline").then(block), restOfLine),
);
const simple = seq(not(keyword).then(word), restOfLine);

// A faulty line is given up together with the block under it, so it is reported once.
const statement = recover(
  python,
  seq(comments, alt(compound, simple)).map(([comments, [{ line }, body]]) => ({
    line,
    comments,
    body,
  })),
  {
    past: alt(kind("Newline").notFollowedBy(kind("Indent")), kind("Dedent")),
    before: "Dedent",
    brackets: ["Indent", "Dedent"],
    placeholder: () => null,
  },
);

export const outline = statements.skip(kind("EOF"));
