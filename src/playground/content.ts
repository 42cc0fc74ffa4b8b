// What `twinlex playground` puts into the page, for its script to read.
import { type Language, languageNames } from "../dialects/ids.js";

/** Embedded as JSON. */
export interface Content {
  languages: Record<Language, { page: string; sample: string; grammar: string }>;
  /** With `-d ID`: the dialect to open, which is built in or else `own`. */
  first?: string | undefined;
  /** With `--sample FILE`: the text to open on. */
  sample?: string | undefined;
  /** The source files of the user's dialect, and the Markdown of its page. */
  own?: { sources: string[]; page: string } | undefined;
  /** The worker's script. */
  worker: string;
}

/** The imports that are left out of a user's bundle, so that it runs on the page's copy of the core. */
export const SHARED_MODULES = [
  "parsimmon",
  "twinlex",
  "twinlex/regex",
  "twinlex/reference",
  ...languageNames.map((name) => `twinlex/${name}` as const),
] as const;

/** A user's modules, bundled. The command puts it before both scripts, as `twinlexBundle`. */
export interface Bundle {
  /** What the user typed after `-d`. It serves as the dialect's id in links. */
  id: string;
  /** The names of the exports. */
  names: { dialect: string; twin?: string | undefined };
  /** CommonJS code, which sets `exports.dialect` to one module, and `exports.loadTwin` to get the other. */
  run(require: (name: string) => unknown, exports: object): void;
}
