import fc from "fast-check";
import { anyChar, defineDialect, GrammarError, seq, token } from "twinlex";
import { shapeOf } from "twinlex/analysis";
import { regex } from "twinlex/regex";
import { expect, test } from "vitest";
import { brief, seeded, thrownBy } from "../support.js";

const atoms =
  String.raw`a a b b A k é 😀 \n . \w \W \s \d [ab] [^a] [^] [] [a-z] [😀b] \ud83d \ude00 [\ud800-\udbff] [\udc00-\udfff] \p{L} [\q{ab|b|}a] [\w--a]`.split(
    " ",
  );
const assertions = String.raw`^ $ \b \B (?<=a) (?<![ab]) (?<=^|.) (?<=\ude00)`.split(" ");
const quantifiers = "* + ? *? +? ?? {2} {0,2} {1,3}? {2,}".split(" ");

/** Sources of expressions. Assertions are `rarity` times as rare as usual. */
const sourcesOf = (someAtoms, rarity) =>
  fc.letrec((tie) => {
    const inner = tie("source");
    return {
      source: fc.oneof(
        { maxDepth: 4, depthSize: "max" },
        fc.oneof(
          { weight: 5 * rarity, arbitrary: fc.constantFrom(...someAtoms) },
          fc.constantFrom("", ...assertions),
        ),
        fc.tuple(inner, inner).map((parts) => parts.join("")),
        fc.tuple(inner, inner, inner).map((parts) => parts.join("")),
        fc.tuple(inner, inner).map((parts) => `(?:${parts.join("|")})`),
        fc
          .tuple(inner, fc.constantFrom(...quantifiers))
          .map(([body, count]) => `(${body})${count}`),
        fc
          .tuple(inner, fc.constantFrom(...quantifiers))
          .map(([body, count]) => `(?:${body})${count}`),
        fc
          .tuple(fc.constantFrom("=", "!"), inner, fc.nat(rarity - 1))
          .map(([sign, body, odds]) => (odds === 0 ? `(?${sign}${body})` : `(${body})`)),
      ),
    };
  }).source;

const flags = fc
  .tuple(fc.subarray(["i", "m", "s"]), fc.constantFrom("", "", "u", "v"))
  .map((each) => each.flat().join(""));
const text = fc.string({
  unit: fc.constantFrom(..."aaabbAKé1 \n\u2028\u212a😀", "\ud83d", "\ude00"),
  maxLength: 8,
});

function compiled(written, letters) {
  try {
    return new RegExp(written, letters);
  } catch {
    return undefined;
  }
}

test("a pattern ends where JavaScript's sticky match does: alone, and inside a rule", () => {
  const property = fc.property(
    sourcesOf(atoms, 1),
    flags,
    fc.array(text, { minLength: 10, maxLength: 10 }),
    (written, letters, inputs) => {
      const expression = compiled(written, letters);
      // Node 20 loses the `^` of a repeated class under the flag v. The flag u means the same there.
      const native = compiled(
        written,
        `${written.includes("[^") ? letters.replace("v", "u") : letters}y`,
      );
      fc.pre(expression !== undefined && native !== undefined);
      const pattern = regex(expression);
      const rules = {
        more: token("More", seq(anyChar, pattern, "b")),
        last: token("Last", seq(anyChar, pattern)),
      };
      const d = defineDialect({ id: "regex", rules });
      for (const input of inputs.filter(Boolean)) {
        const start = [...input][0].length;
        native.lastIndex = start;
        let end = native.test(input) ? native.lastIndex : undefined;
        // No token ends between the halves of a pair.
        if (end > 0 && input.codePointAt(end - 1) > 0xffff) end++;
        const reply = pattern._(input, start);
        const [first] = d.tokenize(input);
        const expected =
          end === undefined
            ? ["Invalid", start]
            : input[end] === "b"
              ? ["More", end + 1]
              : ["Last", end];
        const found = [reply.status ? reply.index : undefined, first.kind, first.end];
        if (String(found) !== String([end, ...expected]))
          expect(found, JSON.stringify(input)).toEqual([end, ...expected]);
      }
    },
  );
  fc.assert(property, seeded(1500));
});

const groupsOf = (expression) => shapeOf(regex(expression)).groups;

test("the groups found in a token's text are those of JavaScript's match in the source, or are refused", () => {
  const counts = { refused: 0, compared: 0 };
  const source = sourcesOf(
    ["a", "a?", "b*", ".", "[^b]", "[^]", "😀"].map((atom) => `(?:${atom})`),
    30,
  );
  const edge = fc.constantFrom(...Array(9).fill(""), "(?=a*b)", "(?!a)", "(?=.b)", ...assertions);
  const property = fc.property(
    fc.tuple(edge, source, source, edge),
    flags,
    fc.array(text, { minLength: 10, maxLength: 10 }),
    ([opening, x, y, closing], letters, inputs) => {
      let count = 0;
      const written = `${opening}(${x})(${y})${closing}`.replace(
        /\((?!\?)/g,
        () => `(?<g${count++}>`,
      );
      const native = compiled(written, `${letters.replace("v", "u")}y`);
      fc.pre(native !== undefined);
      const groups = groupsOf(native);
      if (typeof groups === "string") return void counts.refused++;
      for (const input of inputs.filter(Boolean)) {
        const start = [...input][0].length;
        native.lastIndex = start;
        const match = native.exec(input);
        if (match === null) continue;
        const end = native.lastIndex + Number(input.codePointAt(native.lastIndex - 1) > 0xffff);
        expect(groups(input.slice(start, end), 0, end - start), input).toEqual(match.groups);
        counts.compared++;
      }
    },
  );
  fc.assert(property, seeded(200));
  expect(counts.compared).toBeGreaterThan(counts.refused);
});

test.each([
  [/\b(?<n>\d+)(?<unit>px|em)?\b/, "12", { n: "12", unit: undefined }],
  [/^(?<key>[^=]+?)(?=\s*=)/m, "a 😀", { key: "a 😀" }],
  [/\/\*(?<body>(?:(?!\*\/).)*)\*\//, "/*a*/", { body: "a" }],
  [/(?<rest>.+?)$/, "😀", { rest: "😀" }],
  [/(?:(?<a>a)|(?<b>b))+/, "ab", { a: undefined, b: "b" }],
  [/(?<evil>(a+)+b)|(?<plain>a+)/, "a".repeat(5000), { evil: undefined, plain: "a".repeat(5000) }],
])("%s has groups", (expression, token, groups) => {
  expect(groupsOf(expression)(`<${token}>`, 1, 1 + token.length)).toEqual(groups);
});

test.each([
  [/(?<call>\w+)(?=\()|(?<name>\w+)/, /outside the token.*a rule of its own/],
  [/a(?=(?<next>b))/, /group "next" is inside a lookaround/],
  [/(?<=(?<last>b))a/, /group "last" is inside a lookaround/],
  [/(?<all>.+)(?!x)/, /Add the flag u/],
])("the groups of %s are refused", (expression, reason) => {
  expect(groupsOf(expression)).toMatch(reason);
});

test.each([/(a+)+b/, /(a|a){40}b/, /(a*)*b/, /(?:a?){25}a{25}b/, /(?:(?=a*b)a|a)*c/])(
  "%s is harmless",
  (expression) => {
    const input = "a".repeat(5000);
    const d = defineDialect({ id: "evil", rules: { Evil: regex(expression), A: regex(/a/) } });
    expect(d.scan(input).length).toBe(5001);
    expect(regex(expression)._(input, 0).status).toBe(false);
  },
);

test.each(["?", "+", "*"])("groups under %s may nest sixty deep", (count) => {
  const expression = new RegExp(`${"a(?:".repeat(60)}b${`)${count}`.repeat(60)}c`);
  const word = `${"a".repeat(60)}bc`;
  const d = defineDialect({ id: "toy", end: null, rules: { Word: regex(expression) } });
  expect(brief(d.tokenize(word))).toBe(`Word:${word}`);
  expect(regex(expression)._(word.slice(0, -1), 0).status).toBe(false);
});

test("a property may go by any name that JavaScript knows", () => {
  expect(regex(compiled("\\p{WSpace}[\\P{WSpace}]", "u")).tryParse("\u2003a")).toBe("\u2003a");
  expect(regex(compiled("\\p{WSpace}", "")).tryParse("p{WSpace}")).toBe("p{WSpace}");
});

test("groups that nest too deeply for the call stack are refused", () => {
  const expression = new RegExp(`${"(?:a".repeat(3000)}${")?".repeat(3000)}`);
  expect(() => regex(expression)).toThrow(/its groups nest too deeply/);
});

test("it yields the text matched, and takes a long one without the call stack", () => {
  const string = regex(/"(?:[^"\\]|\\.)*"/);
  expect(string.tryParse(`"${"a\\n".repeat(100_000)}"`)).toHaveLength(300_002);
});

test("a token comes out of a stream once the expression is decided", () => {
  const d = defineDialect({
    id: "toy",
    rules: { Comment: regex(/<!--.*?-->/s), Number: regex(/\d+(\.\d+)?/) },
  });
  const stream = d.stream();
  expect(["<!-- a --", ">1.", "<"].map((chunk) => brief(stream.push(chunk)))).toEqual([
    "",
    "Comment:<!-- a -->",
    "Number:1 invalid-character:.",
  ]);
});

test.each([
  [/(a)\1/, /backreference \\1 is not supported.*closedBy/],
  [/(?<q>a)\k<q>/, /backreference \\k<q>/],
  [/(?<=ab)c/, /lookbehind \(\?<=ab\) is not supported/],
  [compiled("\\p{RGI_Emoji}", "v"), /property of strings \\p\{RGI_Emoji\}/],
  [/(a{1000}){1000}/, /over 50000 parts.*\.times/],
  ["a", /takes a regular expression/],
])("%s is refused by name", (expression, message) => {
  const error = thrownBy(() => regex(expression));
  expect(error).toBeInstanceOf(GrammarError);
  expect(error.message).toMatch(message);
});
