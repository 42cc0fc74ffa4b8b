// Shapes: how a pattern was put together, as data. A Parsimmon parser is a closure that says nothing
// about itself. Its shape is what the engine runs, and what analysis and diagrams read.
import type { Parser } from "../../parsimmon.js";
import type { CharacterSet } from "./character-set.js";

/** How a pattern was put together. `type` tells the sorts apart. */
export type Shape = Form & Traits;

export type ShapeOf<Type extends Form["type"]> = Shape & { readonly type: Type };

type Form =
  | { readonly type: "text"; readonly text: string; readonly ignoreCase: boolean }
  /** One character of the set: the next one, or else the one just passed. */
  | { readonly type: "set" | "lookbehind"; readonly set: CharacterSet }
  /** The longest of the texts; or the rest of the input, if that only begins one of them. */
  | ({ readonly type: "longest" | "unfinished" } & Vocabulary)
  /** A choice takes its first part that matches, and a repeat gives nothing back. */
  | { readonly type: "sequence" | "choice"; readonly parts: readonly Shape[] }
  | { readonly type: "repeat"; readonly body: Shape; readonly min: number; readonly max: number }
  | { readonly type: "lookahead"; readonly body: Shape; readonly negated: boolean }
  /** These two mean what the dialect's line ends make of them. */
  | { readonly type: "lineStart" | "lineBreak" }
  | { readonly type: "nested"; readonly open: Shape; readonly close: Shape }
  | { readonly type: "closedBy"; readonly open: Shape; readonly closer: Maker<[opening: string]> }
  /** Its opening is the empty text. */
  | { readonly type: "fromContext"; readonly open: Shape; readonly make: Maker<[]> }
  /** The outline is for people: its choices and repeats stand for ones that backtrack. */
  | {
      readonly type: "regex";
      readonly written: string;
      readonly outline: Shape;
      readonly body: Shape;
      /** Finds the named groups of a match, if it has any; or says why it cannot, and the fix. */
      readonly groups?: Groups | string;
    }
  /** A part that several ways lead to, and that may lead to itself. Its results are remembered. */
  | { readonly type: "shared"; readonly body: Shape }
  /** A plain Parsimmon parser: only running it tells. */
  | { readonly type: "plain"; readonly parser: Parser<unknown> };

/** A user's function. After its own arguments it gets the context, if the dialect has one. */
type Maker<Own extends unknown[]> = (...given: [...Own, ...context: unknown[]]) => Shape;

/** The types of shape that say nothing of any character themselves, but only by way of their parts. */
export type Composite =
  | "sequence"
  | "choice"
  | "repeat"
  | "lookahead"
  | "regex"
  | "shared"
  | "nested"
  | "closedBy"
  | "fromContext";

/** A shape of which only the opening is known beforehand. The rest is made while scanning. */
export type Dependent = ShapeOf<"closedBy" | "fromContext">;

type Groups = (input: string, start: number, end: number) => Record<string, string | undefined>;

export interface Vocabulary {
  readonly texts: readonly string[];
  readonly ignoreCase: boolean;
  /** A text that ends in one of these characters does not match before another of them. */
  readonly wholeWord: CharacterSet | undefined;
}

interface Traits {
  readonly canBeEmpty: boolean;
  readonly cannotFail: boolean;
  readonly hasPlainPart: boolean;
  /** Whether it has code that may read the context, so that it may match otherwise in another. */
  readonly readsContext: boolean;
  /** Why no rule may use it, and the fix. */
  readonly fault: string | undefined;
  /** What `.desc` called it. */
  readonly name?: string;
  /** In an outline: a repeat that takes as few rounds as it can. */
  readonly lazy?: boolean;
}

export function partsOf(form: Form): readonly Shape[] {
  switch (form.type) {
    case "sequence":
    case "choice":
      return form.parts;
    case "repeat":
    case "lookahead":
    case "regex":
    case "shared":
      return [form.body];
    case "nested":
      return [form.open, form.close];
    case "closedBy":
    case "fromContext":
      return [form.open];
    case "text":
    case "set":
    case "lookbehind":
    case "longest":
    case "unfinished":
    case "lineStart":
    case "lineBreak":
    case "plain":
      return [];
  }
}

/** The shapes and all that they are made of, each once. */
export function allParts(roots: Iterable<Shape>): Set<Shape> {
  const found = new Set(roots);
  for (const each of found) for (const part of partsOf(each)) found.add(part);
  return found;
}

export function shape(form: Form, traits: Partial<Traits> = {}): Shape {
  const parts = partsOf(form);
  return Object.assign(form, {
    canBeEmpty: traits.canBeEmpty ?? false,
    cannotFail: traits.cannotFail ?? false,
    hasPlainPart: form.type === "plain" || parts.some((part) => part.hasPlainPart),
    readsContext:
      traits.readsContext ?? (form.type === "plain" || parts.some((part) => part.readsContext)),
    fault: traits.fault ?? parts.find((part) => part.fault)?.fault,
  });
}

export const exactly = (text: string, ignoreCase = false): Shape =>
  shape({ type: "text", text, ignoreCase }, { canBeEmpty: text === "", cannotFail: text === "" });

export const oneOf = (set: CharacterSet): Shape =>
  shape({ type: "set", set }, { fault: set.fault });

export const anyCharacter: Shape = oneOf({ members: /^.$/su, written: "any character" });

/** `a.or(b).or(c)` becomes one list. A long list stays whole, or a chain would take quadratic time. */
const flattened = (type: "sequence" | "choice", parts: readonly Shape[]): Shape[] =>
  parts.flatMap((part) =>
    part.type === type && part.name === undefined && part.parts.length < 64 ? part.parts : part,
  );

export function sequence(...given: Shape[]): Shape {
  const parts = flattened("sequence", given);
  if (parts.length === 1) return parts[0] as Shape;
  const canBeEmpty = parts.every((part) => part.canBeEmpty);
  const cannotFail = parts.every((part) => part.cannotFail);
  return shape({ type: "sequence", parts }, { canBeEmpty, cannotFail });
}

export function choice(...given: Shape[]): Shape {
  const parts = flattened("choice", given);
  if (parts.length === 1) return parts[0] as Shape;
  const canBeEmpty = parts.some((part) => part.canBeEmpty);
  const cannotFail = parts.some((part) => part.cannotFail);
  return shape({ type: "choice", parts }, { canBeEmpty, cannotFail });
}

const ENDLESS =
  "it repeats a part that can match the empty string. Make that part take at least one character.";

export function repeat(body: Shape, least: number, most: number): Shape {
  // As Parsimmon's `times` counts.
  const min = Math.max(0, Math.ceil(least));
  const max = Math.max(min, Math.ceil(most));
  return shape(
    { type: "repeat", body, min, max },
    {
      canBeEmpty: min === 0 || body.canBeEmpty,
      cannotFail: min === 0 || body.cannotFail,
      fault: max === Infinity && body.canBeEmpty ? ENDLESS : undefined,
    },
  );
}

export const lookahead = (body: Shape): Shape =>
  shape({ type: "lookahead", body, negated: false }, { canBeEmpty: true });

export const negation = (body: Shape): Shape =>
  shape({ type: "lookahead", body, negated: true }, { canBeEmpty: true });

/** Items, up to and including the first `close`. */
export const through = (close: Shape, item = anyCharacter): Shape =>
  sequence(repeat(sequence(negation(close), item), 0, Infinity), close);

/** What a dependent shape matches behind its opening. It calls the user's function. */
export const restOf = (shape: Dependent, opening: string, context: readonly unknown[]): Shape =>
  shape.type === "closedBy" ? through(shape.closer(opening, ...context)) : shape.make(...context);

/** One level of nesting: `open`, then inner levels and other characters, then `close`. */
export function nestedAs({ open, close }: Record<"open" | "close", Shape>, inner?: Shape): Shape {
  const other = sequence(negation(open), anyCharacter);
  return sequence(open, through(close, inner ? choice(inner, other) : other));
}

/** What `nested` means: a shape that is its own inner level. */
export function asRecursion(nested: ShapeOf<"nested">): Shape {
  const self = shape({ type: "shared", body: nested }, nested);
  return Object.assign(self, { body: nestedAs(nested, self) });
}
