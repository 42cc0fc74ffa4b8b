// What the compiler must infer, and what it must refuse. types.test.ts compiles this.
import {
  type Dialect,
  defineDialect,
  indentation,
  invalid,
  type RuleOptions,
  type RuleSet,
  skip,
  token,
  tokenTable,
} from "twinlex";
import { regex } from "twinlex/regex";

type Is<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;

const d = defineDialect({
  id: "typed",
  context: [] as string[],
  layout: indentation({ newline: "A", indent: "In", dedent: "Out" }),
  rules: {
    a: token("A", "a", { update: (tags, text) => [...tags, text], push: "inner" }),
    b: token("B", regex(/(?<n>b)/), { groups: ({ n }) => Number(n) }),
    c: skip(" ", { when: (text, tags) => tags.includes(text), next: "main" }),
    d: tokenTable({ D: "d" }, { update: (tags) => tags.slice(1) }),
    // @ts-expect-error: there is no such mode
    e: token("A", "e", { push: "innre" }),
    // @ts-expect-error: the context is a list
    f: invalid("f", "f", { update: (tags) => tags.length }),
  },
  modes: { inner: { g: invalid("g", "g", { when: (_, tags) => tags.length > 0, next: "inner" }) } },
});
const more = d.extend({
  everyMode: { add: { h: token("H", "h", { update: (tags) => tags.slice(1) }) } },
});

const [first] = more.tokenize("");
export const kinds: Is<
  NonNullable<typeof first>["kind"],
  "A" | "B" | "D" | "H" | "In" | "Out" | "Invalid" | "EOF"
> = true;
export const value: number | false = first?.kind === "B" && first.value;
export const plain: Dialect = more;

// Modes that are named only at run time, and rules from elsewhere, are let through.
export const generic = <Rules extends RuleSet>(rules: Rules) => defineDialect({ id: "any", rules });
export const loose = (name: string, options: RuleOptions, either: "one" | "other") =>
  defineDialect({
    id: "loose",
    rules: {
      ...d.rules,
      a: token("A", "a", options),
      b: skip("b", { push: name }),
      c: skip("c", { next: either }),
    },
    modes: { one: {} },
  });
