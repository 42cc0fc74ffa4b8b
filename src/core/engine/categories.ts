// Chooses a category for each rule that declares none, from the characters that its shape can begin with.
import { inRule, NO_CONTEXT } from "../combinators/scope.js";
import type { Composite, Shape } from "../grammar/patterns/shape.js";
import type { Category } from "../grammar/rules/category.js";
import { parseLexeme } from "../grammar/rules/lexeme.js";
import type { Token } from "../token.js";
import { NONE } from "../unicode.js";
import type { Entry } from "./entry.js";
import type { Lexicon } from "./lexicon.js";
import { Matcher } from "./matcher/matcher.js";

type Categorizer = (token: Pick<Token, "kind" | "text">, mode?: string, rule?: string) => Category;

/** Finds a token's lexeme by its kind; and by its mode, rule and text, where rules of one kind differ. */
export function categorizer(lexicon: Lexicon): Categorizer {
  const { lexemes, conventions, hasContext, initial } = lexicon;
  const context = hasContext ? ([initial.context] as const) : NO_CONTEXT;
  const byKind = new Map<string, [Entry, Category | undefined][]>();

  const canBegin = (shape: Shape, character: string): boolean =>
    [NONE, 0x20, 0x61].some((previous) => {
      const piece = { text: character, previous, isLast: false };
      const end = new Matcher(piece, conventions, context).tryMatch(shape, 0);
      return typeof end !== "number" || end > 0;
    });
  // A plain parser or a list such as `if`, `+` gets no category here: each token's text decides.
  const ofShape = (lexeme: Entry): Category | undefined =>
    lexeme.shape.hasPlainPart || isFixed(lexeme.shape)
      ? declared(lexeme)
      : (declared(lexeme) ?? byBeginning(lexeme, (character) => canBegin(lexeme.shape, character)));

  return ({ kind, text }, mode, rule) => {
    let alike = byKind.get(kind);
    if (alike === undefined) {
      alike = lexemes.filter((each) => each.kind === kind).map((each) => [each, ofShape(each)]);
      byKind.set(kind, alike);
    }
    let [own] = alike;
    if (
      alike.some(([{ skipped }, category]) => category !== own?.[1] || skipped !== own?.[0].skipped)
    ) {
      const inMode = alike.filter(([{ modeName }]) => modeName === mode);
      const ofRule = inMode.filter(([each]) => each.rule === rule);
      const likely = [ofRule, inMode].find(({ length }) => length > 0) ?? alike;
      const takesAll = ([each]: [Entry, unknown]) => parseLexeme(each, text, 0) === text.length;
      own = inRule(conventions, () => likely.find(takesAll), context) ?? likely[0];
    }
    return own?.[1] ?? byText(own?.[0], text);
  };
}

/** Some characters of each sort. */
const SAMPLES = {
  space: " \t\n\r\f\xa0\u2028",
  digit: "0123456789",
  quote: "\"'`",
  letter: "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$éαяאع中あア한",
  sign: "!#%&()*+,-./:;<=>?@[\\]^{|}~",
};

const declared = ({ category, error }: Entry): Category | undefined =>
  category ?? (error === undefined ? undefined : "invalid");

function byBeginning({ skipped }: Entry, canBegin: (character: string) => boolean): Category {
  const [spaces = 0, digits = 0, quotes = 0, letters = 0, signs = 0] = Object.values(SAMPLES).map(
    (sample) => [...sample].filter(canBegin).length,
  );
  if (spaces > 0 && digits + quotes + letters + signs === 0) return "space";
  if (skipped) return "comment";
  // A rule that can begin with both a space and a letter is prose, as in a template. A rule with only a
  // few first letters, as for `r"…"`, is no name if it can also begin with a quote or a digit.
  if (spaces > 0 && letters > 0) return "string";
  if (letters > 20) return "name";
  return quotes > 0 ? "string" : digits > 0 ? "number" : letters > 0 ? "name" : "symbol";
}

function byText(lexeme: Entry | undefined, text: string): Category {
  if (/^[\s\p{White_Space}]+$/u.test(text)) return "space";
  if (lexeme?.skipped) return "comment";
  if (lexeme === undefined || !isFixed(lexeme.shape)) {
    if (/^[+-]?\.?\d/.test(text)) return "number";
    if (/^["'`]./s.test(text)) return "string";
    if (/^[\p{L}_$]/u.test(text)) return "name";
  }
  return /\p{L}/u.test(text) ? "keyword" : "symbol";
}

/** Whether it takes one of a few fixed texts, whatever it asks of what follows. */
function isFixed(shape: Shape): boolean {
  switch (shape.type) {
    case "sequence":
    case "choice":
      return shape.parts.every(isFixed);
    case "text":
    case "longest":
    case "lookahead":
      return true;
    default:
      shape.type satisfies
        | Composite
        | "set"
        | "unfinished"
        | "lookbehind"
        | "lineStart"
        | "lineBreak"
        | "plain";
      return false;
  }
}
