/** Where a piece of the source lies. */
export interface Span {
  /** 0-based, in UTF-16 units. */
  start: number;
  /** Exclusive. */
  end: number;
  /** 1-based. Only LF ends a line, unless the dialect has other `lineEnds`. */
  line: number;
  /** 1-based, in code points. */
  column: number;
}

/** A token of any dialect. */
export interface Token extends Span {
  kind: string;
  /** Always `source.slice(start, end)`. */
  text: string;
  value?: unknown;
  /** The stable code of an Invalid token. */
  error?: string;
}

export interface KindToken<Kind extends string> extends Span {
  kind: Kind;
  text: string;
}

/** One KindToken for each kind of a union, so that `kind` tells them apart. */
export type PlainToken<Kind extends string> = Kind extends string ? KindToken<Kind> : never;

export interface ValueToken<Kind extends string, Value> extends KindToken<Kind> {
  value: Value;
}

export interface InvalidToken<Code extends string = string> extends KindToken<"Invalid"> {
  error: Code;
}

/** The members of a token union that have the given kind. */
export type OfKind<T extends Token, Kind extends string> = T & { kind: Kind };
