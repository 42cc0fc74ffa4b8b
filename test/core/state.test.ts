import {
  alt,
  anyChar,
  closedBy,
  defineDialect,
  endOfInput,
  indentation,
  invalid,
  lineStart,
  not,
  P,
  parse,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
} from "twinlex";
import { regex } from "twinlex/regex";
import { describe, expect, test, vi } from "vitest";
import { go } from "../../spec/examples/go.js";
import { python } from "../../spec/examples/python.js";
import { outline } from "../../spec/examples/python-outline.js";
import { brief, texts, thrownBy } from "../support.js";

const kinds = (tokens) => tokens.map(({ kind, error }) => error ?? kind).join(" ");
const define = (rules, more) => defineDialect({ id: "toy", end: null, rules, ...more });
const layout = (more) => indentation({ newline: "N", indent: "In", dedent: "Out", ...more });
const lines = { space: skip(runOf(" \t")), N: runOf("\n"), x: runOf("x") };

describe("a layout", () => {
  test.each([
    ["", "EOF"],
    ["  # c\n\n", "EOF"],
    [
      "a\n  b\n    c\nd",
      "Name Newline Indent Name Newline Indent Name Newline Dedent Dedent Name Newline EOF",
    ],
    ["a\r\n\r\n  # c\r\n b # d", "Name Newline Indent Name Newline Dedent EOF"],
    ["(\n  a\n)\n)\n b\n", "Open Name Close Newline Close Newline Indent Name Newline Dedent EOF"],
    ["\ufeffa \\\n  b\n  \fc\n  ", "Name Name Newline Name Newline EOF"],
    [
      "a\n    b\n  c\n  d\n    e\n",
      "Name Newline Indent Name Newline inconsistent-dedent Name Newline Name Newline Name Newline Dedent EOF",
    ],
    [
      "a\n\tb\n        c\n",
      "Name Newline Indent Name Newline mixed-indentation Name Newline Dedent EOF",
    ],
  ])("reads %j", (source, expected) => {
    expect(kinds(python.tokenize(source))).toBe(expected);
  });

  test("says in plain words what is wrong, and where", () => {
    expect(python.diagnose("a\n    b\n  c")).toMatchObject([
      { message: "this line's indentation matches no open block", frame: "3 |   c\n  |   ^" },
    ]);
    expect(python.errorCodes).toEqual([
      "unterminated-string",
      "inconsistent-dedent",
      "mixed-indentation",
    ]);
  });

  test("goes by its tab width", () => {
    const source = "x\n\tx\n      x";
    expect(kinds(define(lines, { layout: layout() }).tokenize(source))).toContain(
      "inconsistent-dedent",
    );
    expect(kinds(define(lines, { layout: layout({ tabWidth: 4 }) }).tokenize(source))).toBe(
      "x N In x N In x N Out Out",
    );
  });

  test("closes thousands of blocks at one offset, for every driver", () => {
    const source = `${Array.from({ length: 3000 }, (_, depth) => `${" ".repeat(depth)}a\n`).join("")}b`;
    const dedents = python.token
      .times(3 * 3000 - 1)
      .then(P.lazy(() => python.kind("Dedent")).many());
    expect(parse(dedents.skip(python.token.many()), source).value).toHaveLength(2999);
    const edited = python.rescan(python.scan(source), {
      start: source.length - 1,
      end: source.length - 1,
      text: " ",
    });
    expect([...edited]).toEqual(python.tokenize(edited.source));
  });

  test("is rescanned only near an edit", () => {
    const table = python.scan("def f():\n  if a:\n    b(1,\n2)\n".repeat(2000));
    const edited = python.rescan(table, { start: 29_001, end: 29_001, text: "x" });
    expect(edited.blocks.filter((block) => !table.blocks.includes(block)).length).toBeLessThan(4);
  });

  test("lets a parser report a bad header once, and attach comments", () => {
    const result = parse(outline, "if a\n  b\n  c\n# one\nif d:\n  # two\n  e\n# three\nf");
    expect(result.diagnostics.map(({ line, message }) => [line, message])).toEqual([
      [1, 'expected Operator ":" or an expression, but found Newline "\\n"'],
    ]);
    expect(result.partial).toEqual([
      null,
      { line: 5, comments: ["# one"], body: [{ line: 7, comments: ["# two"], body: [] }] },
      { line: 9, comments: ["# three"], body: [] },
    ]);
  });

  test("shows whole offsets in a parser's failure", () => {
    const parser = P.seq(python.token.times(3), python.kind("Number"));
    expect(parse(parser, "a\n  b").diagnostic).toMatchObject({
      start: 4,
      end: 5,
      column: 3,
      found: 'Name "b"',
    });
    expect(
      parse(python.token.times(2).then(python.kind("Name")), "a\n  b").diagnostic,
    ).toMatchObject({ code: "unexpected-token", found: "Indent" });
  });
});

test("Go's semicolons come at line ends, at the end of input and for long comments", () => {
  expect(brief(go.tokenize("a // b\nc +\nd /*\n*/ iffy"))).toBe(
    "Name:a Semicolon:\n Name:c Operator:+ Name:d Semicolon:/*\n*/ Name:iffy Semicolon: EOF:",
  );
});

test("empty rules cannot loop, but leave as many modes as are open", () => {
  const d = define(
    { open: token("Open", "(", { push: "inner" }), Dot: runOf(".") },
    {
      modes: {
        inner: {
          open: token("Open", "(", { push: "inner" }),
          leave: token("Leave", not("("), { pop: true, empty: true }),
        },
      },
    },
  );
  expect(kinds(d.tokenize("((.("))).toBe("Open Open Leave Leave Dot Open Leave");
  expect(d.diagnose("((")).toEqual([]);
  const restless = define({ again: token("Again", "", { push: "main", empty: true }) });
  expect(kinds(restless.tokenize("a"))).toBe("Again invalid-character Again");
});

describe("a context", () => {
  const top = (stack) => stack.at(-1);
  const d = define(
    {
      open: tokenTable({ Open: ["(", "["] }, { update: (stack, text) => [...stack, text] }),
      close: token("Close", regex(/[)\]]/), {
        when: (text, stack) => top(stack) === { ")": "(", "]": "[" }[text],
        update: (stack) => stack.slice(0, -1),
      }),
      mismatch: invalid("mismatched-bracket", regex(/[)\]]/)),
      Raw: closedBy("!", (_, stack) => top(stack) ?? "!"),
      Name: runOf(/\w/),
    },
    { context: [] },
  );

  test("is read by `when` and by closers", () => {
    expect(d.diagnose("f(a]")).toMatchObject([{ code: "mismatched-bracket", column: 4 }]);
    expect(texts(d.tokenize("!a!(!a!(b"))).toEqual(["!a!", "(", "!a!(", "b"]);
    expect(parse(d.rules.Raw, "!a!").ok).toBe(true);
  });

  test("is the same to rescan where its contents are", () => {
    const table = d.scan(`(${"[a]".repeat(2000)}])`);
    const same = d.rescan(table, { start: 0, end: 1, text: "(" });
    expect(same.blocks.filter((block) => !table.blocks.includes(block)).length).toBeLessThan(3);
    const other = d.rescan(table, { start: 0, end: 1, text: "[" });
    expect(kinds([...other].slice(-2))).toBe("Close mismatched-bracket");
  });

  test.each([
    [{ list: [] }, (all) => all.list.push(1) && all],
    [new Set(), (all) => all.add(1)],
    [0, () => {}],
  ])("cannot be changed in place, or lost: %#", (context, update) => {
    const sloppy = define({ a: token("A", "a", { update }) }, { context });
    const message = expect.stringContaining('rule "a": its "update" must return the new context');
    expect(thrownBy(() => sloppy.tokenize("ba"))).toMatchObject({ message, start: 1 });
  });

  test("is not the same to rescan where it inherits other contents", () => {
    const update = (scope, text) =>
      Object.create(Object.assign(Object.create(null), { [text]: scope && true }));
    const rules = {
      define: token("D", regex(/[XY]/), { update }),
      known: token("K", "a", { when: (_, scope) => scope.X }),
    };
    const scoped = define(rules, { context: {} });
    const edited = scoped.rescan(scoped.scan(`X${"a".repeat(2000)}`), {
      start: 0,
      end: 1,
      text: "Y",
    });
    expect(edited.kind(2000)).toBe("Invalid");
  });

  test("is no argument where the dialect has none", () => {
    const [when, closer] = [vi.fn(() => true), vi.fn(() => ">")];
    define({ a: token("A", closedBy("<", closer), { when }) }).tokenize("<>");
    expect([when.mock.calls, closer.mock.calls]).toEqual([[["<>"]], [["<"]]]);
  });
});

test("a cursor goes on from the state that another saved, line by line", () => {
  const source = "if a:\n  b = (1,\n2)\n\n  c\nd\n";
  const states = [python.lexer("").save()];
  const found = source.split(/(?<=\n)/).flatMap((line) => {
    const cursor = python.lexer(line, { state: states.at(-1) });
    const tokens = [...cursor].filter(({ start }) => start < line.length);
    states.push(cursor.save());
    return tokens;
  });
  expect(brief(found)).toBe(brief(python.tokenize(source).slice(0, -1)));
  expect(states.map((state) => states.findIndex((other) => other.equals(state.clone())))).toEqual([
    0, 1, 2, 3, 3, 3, 1,
  ]);
  expect(() => go.lexer("", { state: states[1] })).toThrow('saved in another dialect, "python"');
  expect(() => go.lexer("", { state: { offset: 0 } })).toThrow("what a cursor's save() has given");
});

test("groups make a value, and extend keeps or changes the settings", () => {
  const length = token("Length", regex(/(?<n>\d+)(?<unit>px)?/), {
    groups: ({ n, unit }) => [Number(n), unit],
  });
  expect(
    define({ length })
      .tokenize("12px3")
      .map(({ value }) => value),
  ).toEqual([
    [12, "px"],
    [3, undefined],
  ]);
  expect(kinds(python.extend({ id: "same" }).tokenize(" a"))).toBe(
    "Indent Name Newline Dedent EOF",
  );
  expect(texts(go.extend({ match: "first" }).tokenize("iffy")).slice(0, 2)).toEqual(["if", "fy"]);
});

test("extend changes every mode at once", () => {
  const d = define(
    { quote: token("Quote", "'", { push: "text" }), a: runOf("a") },
    { modes: { text: { b: runOf("b") } } },
  );
  const changed = d.extend({
    everyMode: { add: { space: skip(" ") }, replace: { b: runOf("B") }, remove: ["a"] },
  });
  expect(kinds(changed.tokenize(" a' B"))).toBe("invalid-character Quote b");
  expect(() => d.extend({ everyMode: { remove: ["c"] } })).toThrow(
    /rule "c": there is no such rule/,
  );
});

test.each([
  [
    () => define({ a: token("A", "a", { after: ["B"] }) }),
    /rule "a": it names the kind "B".*one of: A, Invalid/,
  ],
  [
    () => define({ a: token("A", "a", { notAfter: ["Whitespace"] }), b: skip(" ") }),
    /kind "Whitespace"/,
  ],
  [() => token("A", "a", { after: "A" }), /"after" of token must be a list/],
  [() => token("A", "a", { after: [] }), /one kind or more/],
  [() => define({ a: token("A", alt("\n", endOfInput)) }), /empty string.*`empty: true`/],
  [() => define({ a: token("A", "a", { update: () => 1 }) }), /the dialect has no context/],
  [() => define(lines, { layout: layout({ newline: "LF" }) }), /its layout names the kind "LF"/],
  [() => define(lines, { layout: layout({ indent: "x" }) }), /its layout makes the kind "x"/],
  [() => define(lines, { layout: { newline: "N" } }), /make the layout with indentation/],
  [() => layout({ open: ["x"] }), /both "open" and "close"/],
  [() => layout({ dedent: undefined }), /names each kind once/],
  [() => layout({ tabWidth: 0 }), /tabWidth/],
  [() => define(lines, { match: "best" }), /match is "first" or "longest"/],
  [() => define(lines, { columns: "bytes" }), /columns is/],
  [() => token("A", seq("a", regex(/(?<b>b)/)), { groups: String }), /one regex with named groups/],
  [() => token("A", "a", { fields: { kind: "B" } }), /without "kind"/],
])("a faulty definition is refused: %#", (action, message) => {
  expect(action).toThrow(message);
});

test("a line starts behind a CR only if no LF follows, whichever was seen first", () => {
  const rules = { Break: seq("\r", lineStart), Other: anyChar };
  const d = defineDialect({ id: "toy", end: null, lineEnds: "\r\n", rules });
  expect(d.tokenize("\ra\r\n").map(({ kind }) => kind)).toEqual([
    "Break",
    "Other",
    "Other",
    "Other",
  ]);
});

test("more dedents than a batch holds leave the mode as it was", () => {
  const d = defineDialect({
    id: "toy",
    layout: indentation({ newline: "N", indent: "In", dedent: "Out" }),
    rules: { Begin: token("Begin", "!", { next: "body" }) },
    modes: { body: { space: skip(runOf(" ")), N: token("N", "\n"), A: runOf("a") } },
  });
  const stairs = Array.from({ length: 700 }, (_, depth) => `${" ".repeat(depth)}a\n`);
  expect(d.diagnose(`!${stairs.join("")}a\na`)).toEqual([]);
});

test("the start of the source can be found behind a byte-order mark", () => {
  const d = define({ First: seq(lineStart, regex(/(?<![^\ufeff])#/)), Other: anyChar });
  const last = (source) => d.tokenize(source).at(-1).kind;
  expect(["#", "\ufeff#"].map(last)).toEqual(["First", "First"]);
  expect(["a\n#", "a\ufeff#", "\n\ufeff#"].map(last)).toEqual(["Other", "Other", "Other"]);
});
