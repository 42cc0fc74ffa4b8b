// A sixth language: `[section]`, `key = 12` and `; comment`.
import {
  charOf,
  defineDialect,
  invalid,
  manyOf,
  optional,
  restOfLine,
  runOf,
  seq,
  skip,
  token,
  tokenTable,
} from "twinlex";

const openSection = seq("[", manyOf(/[^\]\n]/));

export const ini = defineDialect({
  id: "ini",
  rules: {
    whitespace: skip(runOf(" \t\r")),
    comment: skip(seq(";", restOfLine), { kind: "Comment" }),
    symbol: tokenTable({ Newline: "\n", Equals: "=" }),
    section: token("Section", seq(openSection, "]"), { value: (text) => text.slice(1, -1) }),
    openSection: invalid("open-section", openSection),
    number: token("Number", seq(optional("-"), runOf(/\d/)), { value: Number }),
    name: token("Name", seq(charOf(/\p{L}/u), manyOf(/[\p{L}\d]/u))),
  },
  wording: {
    errors: {
      "open-section": () => ({ message: "this section is never closed", hint: "add a ]" }),
    },
  },
});
