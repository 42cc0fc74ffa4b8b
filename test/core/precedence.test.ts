import fc from "fast-check";
import {
  alt,
  infixLeft,
  infixNone,
  infixRight,
  P,
  parse,
  postfix,
  precedence,
  prefix,
  runOf,
  seq,
} from "twinlex";
import { describe, expect, test, vi } from "vitest";
import { seeded } from "../support.js";

const grouped = (a, b, c = "") => `(${a}${b}${c})`;
const letter = runOf("abcd");
const expression = precedence(letter, [
  postfix("!", grouped),
  infixRight("^", grouped),
  prefix("-", grouped),
  [infixLeft("*", grouped), infixLeft("/", grouped)],
  infixLeft(alt("+", "-"), grouped),
  postfix("?", grouped),
  prefix("~", grouped),
  infixRight("=", grouped),
]);

test.each([
  ["a-b-c", "((a-b)-c)"],
  ["a=b=c", "(a=(b=c))"],
  ["a/b*c/d", "(((a/b)*c)/d)"],
  ["-a^-b^c!", "(-(a^(-(b^(c!)))))"],
  ["a*~b+c=d", "((a*(~(b+c)))=d)"],
  ["~a+b?*c", "(~(((a+b)?)*c))"],
])("%s is %s", (source, tree) => expect(parse(expression, source).value).toBe(tree));

test("groups as JavaScript's own operators do", () => {
  const levels = [["**"], ["*", "%"], ["+", "-"], ["<<"], ["&"], ["|"]];
  const node = (left, sign, right) => `(${left} ${sign} ${right})`;
  const table = levels.map((signs, level) => (level ? infixLeft : infixRight)(alt(...signs), node));
  const parser = precedence(runOf("123"), table);
  const pair = fc.tuple(fc.constantFrom(...levels.flat()), fc.constantFrom(..."123"));
  const evaluate = (source) => new Function(`return ${source}`)();
  const property = fc.property(fc.array(pair), (pairs) => {
    const source = `2${pairs.flat().join("")}`;
    expect(evaluate(parse(parser, source).value)).toBe(evaluate(source));
  });
  fc.assert(property, seeded(300));
});

test.each(["a+", "a=", "a^-", "-~", "a!+"])("a chain of 50,000 %s takes no stack", (unit) => {
  expect(parse(expression, `${unit.repeat(50_000)}a`).ok).toBe(true);
});

describe("an operator without an operand", () => {
  test("is left for what follows, and builds nothing", () => {
    const build = vi.fn();
    const sum = precedence(letter, [prefix("-", build), infixLeft("+", build)]);
    expect(parse(seq(sum, "+-;"), "a+-;").value).toEqual(["a", "+-;"]);
    expect(build).not.toHaveBeenCalled();
  });

  test("is reported where the operand is missing", () => {
    expect(parse(expression, "a+-").diagnostic).toMatchObject({ start: 3, code: "unexpected-end" });
  });

  test("may be a postfix one, or begin the operand", () => {
    const range = precedence(alt(letter, "<>"), [
      postfix("..", grouped),
      prefix("<", grouped),
      infixLeft("..", grouped),
    ]);
    expect(parse(range, "a..<<>..").value).toBe("(a..(<(<>..)))");
  });
});

test("an infix operator may be empty, as for application, and others that are do not loop", () => {
  const nothing = P.succeed("");
  const table = [prefix(nothing, grouped), postfix(nothing, grouped), infixLeft(nothing, grouped)];
  expect(parse(precedence(P.letter, table), "fxy").value).toBe("((fx)y)");
});

describe("an operator that does not chain", () => {
  const comparison = precedence(letter, [
    infixLeft("+", grouped),
    [infixNone("=", grouped), infixLeft("<", grouped)],
    prefix("!", grouped),
    infixLeft("&", grouped),
  ]);

  test.each([
    ["a+b=c+d&a=b", "(((a+b)=(c+d))&(a=b))"],
    ["a<b<c", "((a<b)<c)"],
    ["a=!b=c", "(a=(!(b=c)))"],
  ])("%s is %s", (source, tree) => expect(parse(comparison, source).value).toBe(tree));

  test.each(["a=b=c", "a=b+c=d", "d&a<b=c", "a=b<c"])(
    "%s is refused at the second sign",
    (source) => {
      const { start, hint, expected } = parse(comparison, source).diagnostic;
      expect([start, hint]).toEqual([source.length - 2, expect.stringContaining("does not chain")]);
      expect(expected).not.toContain('"="');
    },
  );
});

test("a faulty table is refused", () => {
  expect(() => precedence(letter, [letter])).toThrow("a list of prefix, postfix");
  expect(() => prefix("-")).toThrow("prefix takes a parser, then a function");
  expect(() => infixLeft(/-/, grouped)).toThrow("not a parser");
});
