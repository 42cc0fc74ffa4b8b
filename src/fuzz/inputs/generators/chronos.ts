// Programs and near misses for Chronos.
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

const name = words("x main _tmp p2 iffy Point");
const type = pick(words("i64 i8 &i8 Point"), join("[i64; ", digits(1, 2), "]"));

const expression = nested(pick(name, digits(1, 4)), (inner) =>
  pick(
    join(inner, " ", words("+ - * / == != < > <= >="), " ", inner),
    join(name, pick(join("(", inner, ")"), join("[", inner, "]"), join(".", name))),
  ),
);

const statement = nested(
  join(pick("return ", join(maybe("let "), name, " = ")), expression, ";"),
  (inner) => join(words("if while"), " (", name, ") { ", inner, " }", maybe(" else {}")),
);

export const chronos: LanguageTexts = {
  program: pick(
    join(
      "fn ",
      name,
      "(",
      maybe(name, ": ", type),
      ") -> ",
      type,
      " {\n",
      repeated(statement, 0, 2, "\n"),
      "\n}",
    ),
    join("struct ", name, " { ", repeated(join(name, ": ", type), 1, 2, ", "), " }"),
  ),
  edge: pick(
    join(pick(digits(1, 3), digits(17, 21), digits(37, 40)), maybe(words("a _ ."))),
    join(
      words("fn let return if else while struct i64 i8 i6 i Fn LET constructor __proto__"),
      maybe(words("x 0 _ é $")),
    ),
    charsOf("+-*/=!<>&|%", 1, 3),
    words("( ) { } [ ] ; : , . -> += -= && || @"),
    join(
      '"',
      repeated(pick("a", '\\"', "\\\\", "\\", "\n", "\\\n", "\\😀", "//"), 0, 3),
      maybe('"'),
    ),
    join("//", maybe(words('a " é / \r')), maybe(pick("\n", "\r\n", "\r")), maybe(name)),
  ),
  alphabet: [...'if8_=!<->&|/"\\( \r\né😀'],
};
