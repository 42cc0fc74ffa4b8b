import { matchEnd, NO_MATCH, type Parser } from "../parsimmon.js";
import { codePointsOf, unitsOf } from "../unicode.js";
import { type Characters, charOf, membership } from "./characters.js";
import { endOfInput, not, seq } from "./combinators.js";
import { primitive, shapeOf } from "./pattern.js";
import { choice, read, type Shape } from "./shape.js";

// Patterns over lists of texts. They walk a trie, so the length of the list costs nothing.
interface Node {
  readonly children: Map<number, Node>;
  /** Set where a match may end: what must hold there. */
  ending?: Parser<unknown>;
  shape?: Shape;
}

export interface WordOptions {
  /** A text that ends in one of these characters does not match before another of them. */
  wholeWord?: Characters;
}

/** The longest of the texts that matches here. */
export function longestOf(texts: Iterable<string>, options: WordOptions = {}): Parser<string> {
  const endingAfter = wordEnding(options);
  const root: Node = { children: new Map() };
  const list = [...texts];
  for (const text of list) {
    const end = insert(root, text).at(-1) ?? root;
    end.ending = endingAfter(text);
  }
  const parser = trieParser("one of a list of texts", root);
  lists.set(parser, list);
  return parser;
}

const lists = new WeakMap<Parser<unknown>, string[]>();

/** The texts of a `longestOf`. */
export const textsOf = (parser: Parser<unknown>): string[] => lists.get(parser) ?? [];

/** All the rest of the input, if it begins one of the texts without completing it. */
export function unfinished(texts: Iterable<string>): Parser<string> {
  const root: Node = { children: new Map() };
  for (const text of texts) {
    for (const node of insert(root, text).slice(0, -1)) node.ending = endOfInput;
  }
  return trieParser("the beginning of one of a list of texts", root);
}

const anywhere = seq();

/** Gives what must hold after a text for it to count as a whole word. */
export function wordEnding({ wholeWord = "" }: WordOptions): (text: string) => Parser<unknown> {
  const isInWord = membership(wholeWord);
  const atWordEnd = not(charOf(wholeWord));
  return (text) => (codePointsOf(text).slice(-1).some(isInWord) ? atWordEnd : anywhere);
}

/** Adds a text, and gives the node of each of its characters. */
function insert(root: Node, text: string): Node[] {
  let node = root;
  return codePointsOf(text).map((codePoint) => {
    const child = node.children.get(codePoint) ?? { children: new Map() };
    node.children.set(codePoint, child);
    node = child;
    return child;
  });
}

function trieParser(expected: string, root: Node): Parser<string> {
  return primitive(expected, shapeAt(root), (input, start) => {
    let longest = NO_MATCH;
    let node: Node | undefined = root;
    for (let offset = start; node !== undefined; ) {
      if (node.ending && matchEnd(node.ending, input, offset) !== NO_MATCH) longest = offset;
      const codePoint = input.codePointAt(offset);
      if (codePoint === undefined) break;
      node = node.children.get(codePoint);
      offset += unitsOf(codePoint);
    }
    return longest;
  });
}

function shapeAt(node: Node): Shape {
  if (node.shape === undefined) {
    const longer = read((codePoint) => {
      const child = node.children.get(codePoint);
      return child && shapeAt(child);
    });
    node.shape = choice([
      ...(node.children.size > 0 ? [longer] : []),
      ...(node.ending ? [shapeOf(node.ending)] : []),
    ]);
  }
  return node.shape;
}
