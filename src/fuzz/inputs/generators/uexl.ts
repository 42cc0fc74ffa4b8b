// Programs and near misses for uEXL.
import {
  anyCharacter,
  charsOf,
  digits,
  join,
  type LanguageTexts,
  maybe,
  nested,
  pick,
  repeated,
  type Text,
  words,
} from "./text.js";

const name = words("x user $item _a r é 中 𝒳 x1 a$b");
const number = join(
  digits(1, 3),
  maybe(".", digits(1, 3)),
  maybe(words("e E e+ e-"), digits(1, 2)),
);
const commonEscape = words(String.raw`\" \\ \/ \n \t \r \b \f \a \v \u0041 \U0001F600`);
const plain = words("a é 😀 0 /");

const literal = pick(
  number,
  words(String.raw`true false null r"a""b\" r'it''s' "\xc3\xa9\101"`),
  join('"', repeated(pick(plain, commonEscape), 0, 3), '"'),
  join("'", repeated(pick(plain, commonEscape, "\\'"), 0, 3), "'"),
);

const binary = words("+ - * / % ** < > <= >= == != && || ?? & | ^ << >>");
const expression = nested(pick(name, literal), (inner) =>
  pick(
    join(inner, " ", binary, " ", inner),
    join(words("- ! --"), inner),
    join(name, pick(join(words(". ?."), name), join(words("[ ?["), inner, "]"), "++")),
    join(name, "(", repeated(inner, 0, 2, ", "), ")"),
    join("{", name, ": [", inner, "]}"),
  ),
);

const hex = (min: number, max: number): Text => charsOf("0189aAdDfF", min, max);
const anyEscape = pick(
  commonEscape,
  join("\\", anyCharacter),
  join("\\u", pick(hex(2, 5), words("D7FF d800 DBFF dc00 DFFF E000 FEFF"))),
  join("\\U", words("0000 0001 000F 0010 0011 0100 000"), pick(hex(4, 4), "D800")),
  join("\\x", hex(0, 3)),
  join("\\", charsOf("03478", 1, 4)),
  words(String.raw`\' \x41 \xc3\xa9 \xe2\x82 \xef\xbb\xbf \xed\xa0\x80 \377 \400 \303\251`),
);

const stringBody = repeated(
  pick(anyEscape, anyEscape, plain, pick("\n", "\r", "\\/", "''", '""')),
  0,
  3,
);
const gap = pick("", "", " ", "\n", "\u2003");

export const uexl: LanguageTexts = {
  program: join(
    expression,
    repeated(join(" |", words("map filter "), ": ", expression, maybe(" as $y")), 0, 2),
  ),
  edge: pick(
    join(maybe("r"), '"', stringBody, pick('"', '"', "")),
    join('"', anyEscape, maybe(pick(anyEscape, "\n", "\\/")), '"'),
    words(String.raw`"\U0010FFFF" "\U00110000" "\x41ax41"`),
    join(maybe("r"), "'", stringBody, pick("'", "'", "")),
    join(digits(1, 2), maybe(".", digits(0, 3)), maybe(words("e E e+ E- e+-"), digits(0, 3))),
    pick(
      join(digits(14, 24), maybe(".", digits(1, 20))),
      words(
        `1e308 1e309 1.7976931348623158e308 1.7976931348623159e308 1e-400 0e999 ${"9".repeat(310)}`,
      ),
    ),
    join(
      words("true false null as NaN Inf tru True nan r constructor __proto__"),
      maybe(words("x 1 $ _ é")),
    ),
    join("|", gap, maybe(words("map window a1 é a_b")), gap, maybe(words(": ( ::"))),
    join(charsOf("-", 1, 3), maybe(words("1 a _ $ é ( + ~ ? |"))),
    charsOf("+-*/%<>=!&|^?~.[", 1, 3),
    pick(name, words("( ) [ ] { } , . : ?. ?[ <> \\")),
  ),
  alphabet: [..."a1er$.\"'\\x|:(?-<>~ \né😀"],
};
