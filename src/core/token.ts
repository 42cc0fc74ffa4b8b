// The types of tokens.

/** Where a piece of the source lies. */
export interface Span {
  /** 0-based, in UTF-16 units. */
  start: number;
  /** Exclusive. */
  end: number;
  /** 1-based. Only LF ends a line, unless the dialect has other `lineEnds`. */
  line: number;
  /** 1-based, in code points unless the dialect has other `columns`. */
  column: number;
}

/** A token of any dialect. */
export interface Token extends Span {
  /** What it is, such as `Number`. */
  kind: string;
  /** Always `source.slice(start, end)`. */
  text: string;
  /** What it denotes, if its rule gives a value. */
  value?: unknown;
  /** The stable code of an Invalid token. */
  error?: string;
}

/** A token of one kind. */
export interface KindToken<Kind extends string> extends Span {
  /** What it is. */
  kind: Kind;
  /** Always `source.slice(start, end)`. */
  text: string;
}

/** One KindToken for each kind of a union, so that `kind` tells them apart. */
export type PlainToken<Kind extends string> = Kind extends string ? KindToken<Kind> : never;

/** A token whose rule gives a value. */
export interface ValueToken<Kind extends string, Value> extends KindToken<Kind> {
  /** What it denotes. */
  value: Value;
}

/** Text that the language does not accept. */
export interface InvalidToken<Code extends string = string> extends KindToken<"Invalid"> {
  /** The stable code of the mistake. */
  error: Code;
}

/** The members of a token union that have the given kind. */
export type OfKind<T extends Token, Kind extends string> = T & { kind: Kind };
