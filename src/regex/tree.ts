// Boils regexpp's syntax tree down to a few sorts of node, with the flags worked in.
import { type AST, visitRegExpAST } from "@eslint-community/regexpp";
import { type Atom, atomOf, characterAtom, type Flags } from "./atoms.js";
import type { Capture } from "./captures.js";

export type Node =
  | { readonly type: "atom"; readonly atom: Atom }
  /** A named group is a sequence of one part. */
  | { readonly type: "sequence"; readonly parts: readonly Node[]; readonly group?: string }
  | { readonly type: "choice"; readonly parts: readonly Node[] }
  | {
      readonly type: "repeat";
      readonly body: Node;
      readonly min: number;
      readonly max: number;
      readonly lazy: boolean;
    }
  | {
      readonly type: "lookahead";
      readonly body: Node;
      readonly negated: boolean;
      readonly name?: string;
    }
  | { readonly type: "lookbehind"; readonly atom: Atom }
  /** Only in the tree that finds a match's groups. */
  | ({ readonly type: "capture" } & Capture);

export const childrenOf = (node: Node): readonly Node[] =>
  "parts" in node ? node.parts : "body" in node ? [node.body] : [];

/** The fewest characters that a node takes. */
export function leastLength(node: Node): number {
  if (node.type === "sequence") return node.parts.reduce((sum, part) => sum + leastLength(part), 0);
  if (node.type === "choice")
    return node.parts.reduce((least, part) => Math.min(least, leastLength(part)), Infinity);
  return node.type === "repeat"
    ? node.min && node.min * leastLength(node.body)
    : Number(node.type === "atom");
}

export type Refuse = (problem: string) => never;

export function treeOf({ pattern, flags }: AST.RegExpLiteral, refuse: Refuse): Node {
  const choiceOf = (options: readonly AST.Alternative[], own: Flags): Node =>
    choice(options.map(({ elements }) => sequence(elements.map((each) => nodeOf(each, own)))));

  function nodeOf(element: AST.Element, own: Flags): Node {
    switch (element.type) {
      case "Character":
        return { type: "atom", atom: characterAtom(element.value, own) };
      case "CharacterSet":
      case "CharacterClass":
      case "ExpressionCharacterClass":
        return classOf(element, own, refuse);
      case "Group":
        return choiceOf(element.alternatives, modified(own, element.modifiers));
      case "CapturingGroup": {
        const body = choiceOf(element.alternatives, own);
        return element.name === null
          ? body
          : { type: "sequence", parts: [body], group: element.name };
      }
      case "Quantifier": {
        const { min, max, greedy } = element;
        return { type: "repeat", body: nodeOf(element.element, own), min, max, lazy: !greedy };
      }
      case "Backreference":
        return refuse(
          `the backreference ${element.raw} is not supported. To close a literal with text from its opening, use closedBy.`,
        );
      case "Assertion":
        return assertionOf(element, own);
    }
  }

  function assertionOf(assertion: AST.Assertion, own: Flags): Node {
    const inLine = atomOf(own.multiline ? "[^\\n\\r\\u2028\\u2029]" : "[\\s\\S]", own);
    const whole = own.multiline ? "a line" : "input";
    switch (assertion.kind) {
      case "start":
        return looking({ type: "lookbehind", atom: inLine }, true, `the start of ${whole}`);
      case "end":
        return looking({ type: "atom", atom: inLine }, true, `the end of ${whole}`);
      case "word": {
        const atom = atomOf("\\w", own);
        const [behind, ahead] = [
          { type: "lookbehind", atom },
          { type: "atom", atom },
        ] as const;
        const boundary = choice([
          sequence([behind, looking(ahead, true)]),
          sequence([looking(behind, true), ahead]),
        ]);
        return looking(
          boundary,
          assertion.negate,
          `${assertion.negate ? "no" : "a"} word boundary`,
        );
      }
      case "lookahead":
        return looking(choiceOf(assertion.alternatives, own), assertion.negate);
      case "lookbehind":
        return looking(
          backwards(choiceOf(assertion.alternatives, own), assertion.raw),
          assertion.negate,
        );
    }
  }

  /** The automaton remembers one character, which serves for `(?<![.\d])` and `(?<=^|\s)`. */
  function backwards(node: Node, raw: string): Node {
    if (node.type === "atom") return { type: "lookbehind", atom: node.atom };
    if (node.type === "choice" || (node.type === "sequence" && node.group !== undefined))
      return { ...node, parts: node.parts.map((part) => backwards(part, raw)) };
    if (node.type === "lookahead") return node;
    return refuse(
      `the lookbehind ${raw} is not supported, as it is not for just one character. A mode can remember what came before.`,
    );
  }

  return choiceOf(pattern.alternatives, flags);
}

const listOf =
  (type: "sequence" | "choice") =>
  (parts: readonly Node[]): Node =>
    parts.length === 1 ? (parts[0] as Node) : { type, parts };
const sequence = listOf("sequence");
const choice = listOf("choice");

const looking = (body: Node, negated: boolean, name?: string): Node => ({
  type: "lookahead",
  body,
  negated,
  name,
});

/** The flags inside a group such as `(?i:…)`. */
function modified(flags: Flags, modifiers: AST.Modifiers | null): Flags {
  const after = (name: "ignoreCase" | "multiline" | "dotAll"): boolean =>
    (flags[name] || modifiers?.add[name] === true) && !modifiers?.remove?.[name];
  return {
    ...flags,
    ignoreCase: after("ignoreCase"),
    multiline: after("multiline"),
    dotAll: after("dotAll"),
  };
}

/** Under the flag `v` a class may hold strings, as in `[\q{ab|c}]`. It tries the longest first. */
function classOf(element: AST.Node, flags: Flags, refuse: Refuse): Node {
  const atom = atomOf(element.raw, flags);
  const strings: number[][] = [];
  visitRegExpAST(element, {
    onStringAlternativeEnter: ({ elements }) => strings.push(elements.map(({ value }) => value)),
    onCharacterSetEnter(set) {
      if (set.kind === "property" && set.strings) {
        refuse(
          `the property of strings ${set.raw} is not supported. List the strings in longestOf.`,
        );
      }
    },
  });
  const members = strings
    .filter(
      (text) =>
        text.length !== 1 && (atom.set.members as RegExp).test(String.fromCodePoint(...text)),
    )
    .sort((a, b) => b.length - a.length);
  const spelled = members.map((text) =>
    sequence(text.map((each) => ({ type: "atom", atom: characterAtom(each, flags) }))),
  );
  const longer = members.filter((text) => text.length > 1).length;
  return choice(spelled.toSpliced(longer, 0, { type: "atom", atom }));
}
