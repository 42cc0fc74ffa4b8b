// Programs and near misses for Foolang.
import {
  charsOf,
  digits,
  join,
  type LanguageTexts,
  maybe,
  nested,
  pick,
  repeated,
  words,
} from "./text.js";

const name = words("x self List lang.list δ x₂ _a 𝒳");
const literal = words(String.raw`1 1_000 0xFF 0b10 2.5 1.5e-3 2f0 "a\"é" """a"b""" #done $x`);

const expression = nested(pick(name, literal), (inner) =>
  pick(
    join(inner, " ", words("+ * <= == -> - ::"), " ", inner),
    join(inner, " ", words("at: do: put:"), " ", inner),
    join("{ |", name, "| ", inner, " }"),
    join("[(", inner, "), ", inner, "]"),
  ),
);

const line = pick(
  join("let ", name, " = ", expression, "."),
  join("method ", name, " ", expression, words("! ;")),
  join("-- ", name),
  join("---\n", name, "\n---"),
);

const stringBody = repeated(pick("a", "é", '"', '""', "\\", '\\"', "\\\\", "\n", "😀"), 0, 3);

export const foolang: LanguageTexts = {
  program: repeated(line, 1, 3, "\n"),
  edge: pick(
    join(
      pick(digits(1, 2), "1_0"),
      maybe(".", pick("", " ", "\u2003", digits(1, 2), "_")),
      maybe(words("e f E F e+ f- e+- x X b B")),
      maybe(words("1 oo _ ₂ .5")),
    ),
    join(charsOf("-", 1, 5), maybe(words("a é - \r")), pick("", "\n", "\r\n", charsOf("-", 2, 4))),
    join(words('" """'), stringBody, pick("", charsOf('"', 1, 4))),
    join(name, maybe(words(". .. .a .1")), maybe(words(": ::")), maybe(pick(" ", "\n", "\u00a0"))),
    charsOf('(){}[],;$#.!<>=+-:"|😀', 1, 3),
  ),
  alphabet: [...'1_xbeFa₂.:-"\\(!+ \r\n😀'],
};
