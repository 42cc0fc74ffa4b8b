import {
  alt,
  anyChar,
  charOf,
  defineDialect,
  firstOf,
  GrammarError,
  invalid,
  literal,
  longestOf,
  manyOf,
  nested,
  not,
  optional,
  P,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
  unfinished,
} from "twinlex";
import { chronos } from "twinlex/chronos";
import { describe, expect, test } from "vitest";
import { brief, thrownBy } from "../support.js";

const define = (rules) => defineDialect({ id: "toy", rules });

test("rules are tried in order, and what none takes is Invalid", () => {
  const toy = define({
    space: skip(runOf(" ")),
    signs: tokenTable({ Less: "<", Shift: "<<" }),
    open: invalid("open", seq("(", not(")"))),
    word: token("Word", runOf(/[a-z]/)),
    never: token("Never", "ab"),
  });
  expect(brief(toy.tokenize("<<< ab ( 😀"))).toBe(
    "Shift:<< Less:< Word:ab open:( invalid-character:😀 EOF:",
  );
  expect(toy.kinds).toEqual(["Shift", "Less", "Invalid", "Word", "Never", "EOF"]);
  expect(toy.errorCodes).toEqual(["open"]);
});

test("any plain Parsimmon parser is a rule: bare, wrapped, or as a part", () => {
  const balanced = P.lazy(() => P.seq(P.string("("), balanced.many(), P.string(")")));
  const toy = define({
    space: skip(P.whitespace),
    Group: balanced,
    number: token("Number", P.regexp(/[0-9]+/), { value: Number }),
    tag: token("Tag", seq("#", P.letter.atLeast(1))),
    paren: token("Paren", charOf("()")),
  });
  const tokens = toy.tokenize("(()()) 12 #ab (() #");
  expect(brief(tokens)).toBe(
    "Group:(()()) Number:12 Tag:#ab Paren:( Group:() invalid-character:# EOF:",
  );
  expect(tokens[1].value).toBe(12);
});

test("`when` and `within` hand refused text to the later rules", () => {
  const toy = define({
    byte: token("Byte", runOf(/\d/), { when: (text) => Number(text) < 256 }),
    pair: token("Pair", P.regexp(/(.)\1/), { within: runOf(/\d/), when: (text) => text !== "00" }),
    other: token("Other", anyChar),
  });
  expect(brief(toy.tokenize("25,7789,00999"))).toBe(
    "Byte:25 Other:, Pair:77 Byte:89 Other:, Other:0 Other:0 Pair:99 Byte:9 EOF:",
  );
});

test("sets that are given as a Set stay apart", () => {
  const toy = define({ Name: runOf(new Set("ab")), Bits: runOf(new Set("01")) });
  expect(brief(toy.tokenize("ab?01"))).toBe("Name:ab invalid-character:? Bits:01 EOF:");
});

test("a pattern is a Parsimmon parser, and yields what Parsimmon's would", () => {
  const list = seq("[", runOf(/\d/).map(Number).sepBy(literal(",")), "]");
  expect(P.isParser(list)).toBe(true);
  expect(P.seq(P.string("="), list).tryParse("=[1,23]")).toEqual(["=", ["[", [1, 23], "]"]]);
});

test("a described rule is still that rule, and a lookahead may be a string", () => {
  const toy = define({
    space: skip(" ").desc("space"),
    a: token("A", runOf("a").lookahead(" ")).desc("an a"),
  });
  expect(brief(toy.stream().push("a a b"))).toBe("A:a A:a invalid-character:b");
});

test("a set means what its regular expression means", () => {
  const toy = define({
    letters: token("Letters", runOf(/[a-z]/i)),
    other: token("Other", charOf(/[^\w-.]/)),
  });
  expect(brief(toy.tokenize("aK\u212a😀"))).toBe("Letters:aK Other:\u212a Other:😀 EOF:");
  expect(() => charOf(["->"])).toThrow(/single characters.*longestOf/);
  expect(() => firstOf(P.string("a"))).toThrow(/firstOf takes rules/);
});

test.each([
  ["[😀]", "😀", "🚀"],
  ["😀", "😀", "🚀"],
  ["[^😀]", "🚀", "😀"],
  ["[\\ud83d\\ude00]", "😀", "🚀"],
  ["[\\p{L}]", "é", "{"],
  ["[\\ud800-\\udbff\\udc00-\\udfff]", "😀", "a"],
  ["[a-z]+", "a", "1"],
  ["(?![b-d])\\w|\\x2b?", "+", "c"],
  ["(?:a|[(|)])b*", "|", "b"],
])("the set /%s/ takes %s but not %s", (set, member, other) => {
  expect(brief(define({ A: charOf(new RegExp(set)) }).tokenize(member + other))).toBe(
    `A:${member} invalid-character:${other} EOF:`,
  );
});

test.each([
  [() => token("A", "a", { vaule: Number }), /token takes no "vaule". It takes: value, /],
  [() => skip("a", { value: Number }), /skip takes no "value"/],
  [() => invalid("a", "a", { kind: "A" }), /invalid takes no "kind"/],
  [() => tokenTable({ A: "a" }, { when: Boolean }), /tokenTable takes no "when"/],
  [() => longestOf(["a"], { wholeword: "a" }), /longestOf takes no "wholeword"/],
  [() => literal("a", { ignorecase: true }), /literal takes no "ignorecase"/],
  [() => token("A", "a", Number), /token takes an object there/],
  [() => token("A", "a", { value: 1 }), /"value" of token must be a function/],
  [() => token("A", "a", { pop: 2 }), /"pop" of token must be true/],
  [() => token("A", "a", { category: "blue" }), /"category" of token must be one of: keyword/],
  [() => tokenTable({ A: /a/ }), /for A, takes fixed texts as strings, not \/a\/.*use regex/],
  [() => longestOf([/a/]), /longestOf takes fixed texts as strings/],
  [() => longestOf(/a|b/), /longestOf takes fixed texts as strings, not \/a\|b\//],
  [() => unfinished([1]), /unfinished takes fixed texts as strings, not 1/],
  [() => literal(null), /literal takes fixed texts as strings, not null/],
  [() => longestOf(["a"], { wholeWord: true }), /A set is a string of characters or a class/],
  [() => charOf([1]), /A set lists single characters, but has 1/],
  [() => token("A", "a", { ignoreCase: true }), /Give that to literal, longestOf or tokenTable/],
  [() => seq("a", /\d/), /not a parser. Write regex\(\/\\d\/\).*charOf/],
  [() => alt("a", undefined), /not a parser. Pass a string/],
  [() => literal("a").or("b"), /not a parser. Write literal\("b"\)/],
])("a faulty argument is refused with the fix: %s", (action, message) => {
  expect(action).toThrow(GrammarError);
  expect(action).toThrow(message);
});

describe("a faulty definition names the rule and the fix", () => {
  test.each([
    ["an empty literal", token("A", ""), /empty string.*runOf/],
    ["a run that may be empty", token("A", manyOf("a")), /empty string/],
    [
      "an empty option",
      firstOf(token("A", "a"), token("B", alt("b", optional("c")))),
      /empty string/,
    ],
    ["a mere lookahead", skip(not("a")), /empty string/],
    ["a regular expression with *", P.regexp(/a*/), /empty string.*\+ for \*/],
    ["an endless loop", token("A", seq("a", manyOf("b").many())), /repeats a part/],
    ["no parser", /a/, /not a parser.*token, invalid or skip.*regex\(\/a\/\)/],
    [
      "an empty bound",
      token("A", "a", { within: manyOf("a") }),
      /"within", it can match the empty/,
    ],
    ["a pattern that is no parser", token("A", /a/), /pattern is not a parser.*P\.regexp/],
    ["the same, with within", token("A", /a/, { within: "a" }), /pattern is not a parser/],
    ["a within that is no parser", token("A", "a", { within: /a/ }), /pattern is not a parser/],
    [
      "an empty pattern within a bound",
      token("A", P.regexp(/a*/), { within: "a" }),
      /empty string/,
    ],
    ["an empty bracket", nested("(", manyOf(")")), /nested needs an open and a close/],
    ...[/ab/, /\d{2}/, /\n|\r\n/, /(a|b)c/, /[ab][ab]/].map((set) => [
      `the set ${set}`,
      seq("x", charOf(set)),
      /the set .* asks for more than one character.*longestOf/,
    ]),
    [
      "such a set as wholeWord",
      tokenTable({ A: "a" }, { wholeWord: /ab/ }),
      /more than one character/,
    ],
    // biome-ignore lint/suspicious/noMisleadingCharacterClass: that is the mistake
    ["a set that the flag u refuses", charOf(/[\w-.\ud83d\ude00]/), /need the flag u/],
    ["Invalid without a code", token("Invalid", "a"), /needs an error code/],
  ])("%s", (_, rule, fix) => {
    const error = thrownBy(() => define({ faulty: rule }));
    expect(error).toBeInstanceOf(GrammarError);
    expect(error.message).toMatch(/^Dialect "toy", rule "faulty": /);
    expect(error.message).toMatch(fix);
  });

  test("a plain parser that is empty only on some input is caught there", () => {
    const toy = define({ peeking: P.lookahead("a") });
    expect(() => toy.tokenize("ba")).toThrow(/rule "peeking": it can match the empty string/);
  });

  const rule = token("A", "a");
  test.each([
    [{ add: { number: rule } }, /rule "number": the name is taken.*"replace"/],
    [{ replace: { numbre: rule } }, /rule "numbre": there is no such rule.*whitespace, number/],
    [{ replace: { constructor: rule } }, /rule "constructor": there is no such rule/],
    [{ remove: "number" }, /rule "number": remove takes an array/],
    [{ remove: ["nothing"] }, /rule "nothing": there is no such rule/],
    [{ add: { rule }, before: "nothing" }, /rule "nothing": there is no such rule/],
    [{ replace: { number: rule }, remove: ["number"] }, /both replaced and removed/],
    [{ add: { 1: rule } }, /rule "1": JavaScript reorders/],
    [{ rules: { rule } }, /extend takes no "rules".*add, before, replace/],
  ])("extend %#", (changes, message) => expect(() => chronos.extend(changes)).toThrow(message));
});

test("extend adds in front or before a rule, replaces in place, and leaves its base alone", () => {
  const changed = chronos
    .extend({ add: { hex: token("HEX", seq("0x", runOf(/[0-9a-f]/))) }, remove: ["keyword"] })
    .extend({
      id: "changed",
      add: { at: token("AT", "@") },
      before: "invalidCharacter",
      replace: { number: token("NUMBER", charOf(/\d/)) },
    });
  expect(Object.keys(changed.rules).join(" ")).toBe(
    "hex whitespace number identifier symbol at invalidCharacter",
  );
  expect(brief(changed.tokenize("0xf 12 fn@"))).toBe(
    "HEX:0xf NUMBER:1 NUMBER:2 IDENT:fn AT:@ EOF:",
  );
  expect(brief(chronos.tokenize("12 fn"))).toBe("NUMBER:12 FN:fn EOF:");
});
