// Programs and near misses for Route.
import { charsOf, join, type LanguageTexts, maybe, pick, repeated, words } from "./text.js";

const word = words("a env git dry run _x 9 v2 größe 中 ٣");
const name = repeated(word, 1, 3, "-");
const description = maybe("|", repeated(word, 1, 2, " "));
const parameter = join(
  "{",
  maybe("*"),
  name,
  maybe(":", words("int bool")),
  maybe("?"),
  description,
  "}",
);
const option = join("--", name, maybe(",-", words("f v")), maybe("?"), description);

export const route: LanguageTexts = {
  program: repeated(pick(name, parameter, option, "--"), 1, 4, " "),
  edge: pick(
    name,
    join(maybe(name), charsOf("-", 1, 4), maybe(name), maybe("-")),
    join("--", pick(" ", "\t", "\r\n", "\v", "\u0085", "\u00a0", "\u2003", "\ufeff")),
    join("<", maybe(name), maybe(pick("\n", " ", "<")), maybe(">")),
    words("{ } : | , ? * > 𐀀 𝒳 𝟘 ² . ="),
  ),
  alphabet: [..."a1_é-<>{?§ \n\u2003\ufeff𝒳", "\ud83d"],
};
