// Finds out how a dialect writes comments and strings. The rules' shapes suggest the delimiters, and
// each is tried on a small text, so that the editor never inserts what the dialect reads otherwise.
import type { Dialect } from "../../core/dialect.js";
import { includes } from "../../core/grammar/patterns/character-set.js";
import type { Shape } from "../../core/grammar/patterns/shape.js";
import type { Category } from "../../core/grammar/rules/category.js";
import type { Lexeme } from "../../core/grammar/rules/lexeme.js";
import { categoryAt, type Scanned, scan } from "./tokens.js";

const QUOTES = ["'", '"', "`"];
const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
/** A set with more members than this is a class of characters, and no list of delimiters. */
const MAX_LISTED = 4;

export class Delimiters {
  private readonly lexemes: Lexeme[];
  /** The modes that a quote opens. */
  private readonly stringModes: ReadonlySet<string>;

  constructor(private readonly dialect: Dialect) {
    this.lexemes = [dialect.rules, ...Object.values(dialect.modes)]
      .flatMap((rules) => Object.values(rules))
      .flatMap(({ lexemes }) => lexemes);
    const endsInQuote = ({ shape }: Lexeme): boolean =>
      fixedTexts(shape, "end").some((text) => QUOTES.includes(text.slice(-1)));
    this.stringModes = new Set(this.lexemes.filter(endsInQuote).flatMap(({ push }) => push ?? []));
  }

  /** A token's category, except that a string which is read in a mode is a string throughout. */
  roleAt(scanned: Scanned, index: number, text: string): Category {
    const category = categoryAt(scanned, index, text);
    // A token that opens a mode belongs to that mode: a quote to its string, and `${` to the code.
    const mode = scanned.table.lexeme(index).push ?? scanned.table.mode(index) ?? "main";
    const isQuoted = mode !== "main" && this.stringModes.has(mode);
    return isQuoted && category !== "invalid" && category !== "comment" ? "string" : category;
  }

  /** In the form of CodeMirror's language data. */
  commentTokens(): { line?: string; block?: { open: string; close: string } } {
    const comments = this.lexemes.filter(
      ({ skipped, category }) => skipped || category === "comment",
    );
    const [openers = [], closers = []] = (["start", "end"] as const).map((side) =>
      [...new Set(comments.flatMap(({ shape }) => fixedTexts(shape, side)))].filter((text) =>
        text.trim(),
      ),
    );
    return {
      // Two lines, since a hashbang is a comment on the first line only.
      line: openers.find((open) => this.reads(`${open} a\n${open} b`, "\na", "comment")),
      block: openers
        .flatMap((open) => [...closers, mirrored(open)].map((close) => ({ open, close })))
        .find(({ open, close }) => this.reads(`${open} a\nb ${close}`, "a", "comment")),
    };
  }

  quotes(): string[] {
    return QUOTES.filter((quote) => this.reads(`${quote}a${quote}`, "", "string"));
  }

  /** Whether all of the sample has the role, while the text after it has not. */
  private reads(sample: string, after: string, role: Category): boolean {
    const text = sample + after;
    try {
      const scanned = { dialect: this.dialect, table: scan(this.dialect, text) };
      const { table } = scanned;
      return [...text.matchAll(/\S/g)].every(({ index: offset }) => {
        const index = table.indexFrom(offset);
        const found = this.roleAt(scanned, index, text.slice(table.start(index), table.end(index)));
        return (found === role) === offset < sample.length;
      });
    } catch {
      // A rule's callback may throw on a text that its writer never expected.
      return false;
    }
  }
}

/** The texts with which a shape's matches may start, or end, as far as they are fixed. */
function fixedTexts(shape: Shape, side: "start" | "end"): readonly string[] {
  switch (shape.type) {
    case "text":
      return [shape.text];
    case "longest":
      return shape.texts;
    case "set": {
      const members = ASCII.filter((sign) => includes(shape.set, sign.charCodeAt(0)));
      return members.length <= MAX_LISTED ? members : [];
    }
    case "choice":
      return shape.parts.flatMap((part) => fixedTexts(part, side));
    case "sequence": {
      // A part that may be empty lets the next one stand at the edge too.
      const parts = side === "start" ? shape.parts : shape.parts.toReversed();
      const solid = parts.findIndex(({ canBeEmpty }) => !canBeEmpty);
      return parts
        .slice(0, solid < 0 ? undefined : solid + 1)
        .flatMap((part) => fixedTexts(part, side));
    }
    case "regex":
      return fixedTexts(shape.outline, side);
    case "repeat":
    case "shared":
      return fixedTexts(shape.body, side);
    case "nested":
      return fixedTexts(side === "start" ? shape.open : shape.close, side);
    default:
      return [];
  }
}

/** The likely closer of a comment whose pattern does not end in a fixed text: `*)` for `(*`. */
const mirrored = (opener: string): string =>
  [...opener].reduce((closer, sign) => (")]}>"["([{<".indexOf(sign)] ?? sign) + closer, "");
