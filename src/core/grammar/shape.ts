import { codePointsOf } from "../unicode.js";

/**
 * How a pattern was put together. Parsimmon's parsers are closures that say nothing about
 * themselves; a shape is what lets the automaton tell how one would answer without calling it.
 */
export type Shape = Form & Traits & { readonly id: number };

type Form =
  | { readonly type: "empty" }
  /** One code point, which picks what follows it. */
  | { readonly type: "read"; readonly next: (codePoint: number) => Shape | undefined }
  | { readonly type: "sequence" | "choice"; readonly first: Shape; readonly second: Shape }
  | Repeat
  | { readonly type: "lookahead" | "negation"; readonly body: Shape }
  /** A plain Parsimmon parser: only running it tells. */
  | { readonly type: "opaque" };

interface Repeat {
  readonly type: "repeat";
  readonly body: Shape;
  readonly min: number;
  readonly max: number;
  remainder?: Shape;
}

interface Traits {
  readonly canBeEmpty: boolean;
  readonly cannotFail: boolean;
  /** Repeats without limit something that can be empty. */
  readonly loopsForever: boolean;
  readonly hasOpaquePart: boolean;
}

let shapeCount = 0;

function shape(form: Form, parts: Shape[], traits: Partial<Traits> = {}): Shape {
  return {
    id: shapeCount++,
    canBeEmpty: traits.canBeEmpty === true,
    cannotFail: traits.cannotFail === true,
    loopsForever: traits.loopsForever === true || parts.some((part) => part.loopsForever),
    hasOpaquePart: form.type === "opaque" || parts.some((part) => part.hasOpaquePart),
    ...form,
  };
}

const empty = shape({ type: "empty" }, [], { canBeEmpty: true, cannotFail: true });

export const opaque = shape({ type: "opaque" }, []);

export function read(next: (codePoint: number) => Shape | undefined): Shape {
  return shape({ type: "read", next }, []);
}

export const one = (isMember: (codePoint: number) => boolean): Shape =>
  read((codePoint) => (isMember(codePoint) ? empty : undefined));

export const exactly = (text: string): Shape =>
  sequence(codePointsOf(text).map((wanted) => one((found) => found === wanted)));

const never = read(() => undefined);

export function sequence(parts: Shape[]): Shape {
  if (parts.length <= 1) return parts[0] ?? empty;
  const [first, second] = halves(parts, sequence);
  return shape({ type: "sequence", first, second }, [first, second], {
    canBeEmpty: first.canBeEmpty && second.canBeEmpty,
    cannotFail: first.cannotFail && second.cannotFail,
  });
}

export function choice(options: Shape[]): Shape {
  if (options.length <= 1) return options[0] ?? never;
  const [first, second] = halves(options, choice);
  return shape({ type: "choice", first, second }, [first, second], {
    canBeEmpty: first.canBeEmpty || second.canBeEmpty,
    cannotFail: first.cannotFail || second.cannotFail,
  });
}

/** Splitting in the middle keeps a long list from becoming a deep tree. */
function halves(shapes: Shape[], join: (shapes: Shape[]) => Shape): [Shape, Shape] {
  const middle = shapes.length >> 1;
  return [join(shapes.slice(0, middle)), join(shapes.slice(middle))];
}

export function repeat(body: Shape, min: number, max: number): Shape {
  if (min <= 0 && max <= 0) return empty;
  return shape({ type: "repeat", body, min, max }, [body], {
    canBeEmpty: min <= 0 || body.canBeEmpty,
    cannotFail: min <= 0 || body.cannotFail,
    loopsForever: max === Infinity && body.canBeEmpty,
  });
}

/** What is left of a repetition after one round. */
export function afterOneRound(rounds: Shape & Repeat): Shape {
  const { body, min, max } = rounds;
  if (min <= 0 && max === Infinity) return rounds;
  rounds.remainder ??= repeat(body, min - 1, max - 1);
  return rounds.remainder;
}

export function lookahead(body: Shape): Shape {
  return shape({ type: "lookahead", body }, [body], { canBeEmpty: true });
}

export function negation(body: Shape): Shape {
  return shape({ type: "negation", body }, [body], { canBeEmpty: true });
}
