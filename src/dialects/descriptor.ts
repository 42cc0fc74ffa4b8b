// What the fuzzer, the spec, the command and the playground need to know of a built-in language.
import type { Dialect } from "../core/dialect.js";
import type { Parser } from "../core/parsimmon.js";
import type { InvalidToken } from "../core/token.js";
import type { DialectId, TokenOfId } from "./ids.js";
import type { SegmentOptions } from "./segment/kinds.js";

/** The options of all the languages that take any. Each is a list of texts. */
export type DialectOptions = SegmentOptions;

export interface OptionDescriptor {
  /** Also its flag, and its setting in a spec page. */
  name: keyof DialectOptions;
  /** What one of its items is called. */
  item: string;
  holds: "texts" | "characters";
  /** For `--help`. */
  help: string;
  defaults: readonly string[];
  /** The command's defaults, if they differ. */
  commandDefaults?: readonly string[];
}

export interface Descriptor<Ids extends DialectId = DialectId> {
  dialects: {
    [Id in Ids]: {
      grammar: { token: Parser<TokenOfId<Id> | InvalidToken<"invalid-character">> };
      /** For `twinlex dialects`. */
      summary: string;
      /** Makes the dialect with options, if its language has any. */
      create?: (options?: DialectOptions) => Pick<Dialect, "id">;
    };
  };
  /** The extension of its files, for which the command takes the newest id. */
  extension: string;
  /** A program in spec/samples, on which the playground opens. */
  sample: string;
  options?: readonly OptionDescriptor[];
}
