/** Where a piece of the source lies. */
export interface Span {
  /** 0-based, in UTF-16 units. */
  start: number;
  /** Exclusive. */
  end: number;
  /** 1-based. Only LF ends a line. */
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

/** A token that is its kind and text, and no more. Distributes over a union of kinds. */
export type PlainToken<Kind extends string> = Kind extends string
  ? Span & { kind: Kind; text: string }
  : never;

export interface ValueToken<Kind extends string, Value> extends Span {
  kind: Kind;
  text: string;
  value: Value;
}

export interface InvalidToken<Code extends string = string> extends Span {
  kind: "Invalid";
  text: string;
  error: Code;
}

/** The members of a token union that have the given kind. */
export type OfKind<T extends Token, Kind extends string> = string extends T["kind"]
  ? T & { kind: Kind }
  : Extract<T, { kind: Kind }>;
