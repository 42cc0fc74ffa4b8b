// The text that the playground opens on, where the user has named no sample file.
import type { Dialect } from "../../core/dialect.js";
import type { Category } from "../../core/grammar/rules/category.js";
import type { Rule } from "../../core/grammar/rules/rules.js";
import type { Example } from "../../spec/page.js";
import { tokensIfAny } from "../../spec/reading.js";

/** The example that introduces the page; or else the rules' examples, arranged like statements. */
export function sampleOf(dialect: Dialect, examples: readonly Example[]): string {
  const [first] = examples;
  if (first?.rule === undefined) return first?.input ?? "";

  const isFaultless = (text: string): boolean => {
    try {
      // A rule's `value` may throw on a text that was made up.
      dialect.tokenize(text);
      return !dialect.diagnose(text).some(({ severity }) => severity === "error");
    } catch {
      return false;
    }
  };
  /** The first text that the rule takes in each of its examples. */
  const textsOf = (name: string, anywhere = false): string[] =>
    examples
      .filter(({ rule, leadIn }) => rule === name && (anywhere || leadIn === ""))
      .map((example) => tokensIfAny(dialect, example)?.byRule.get(name)?.[0]?.text ?? "")
      .filter((text) => text.trim() !== "");

  /** Closes a text that opens a mode, so that `"` becomes `"total"`. */
  const completed = (opening: string, { lexemes }: Rule): string[] => {
    const mode = lexemes.find(({ push }) => push)?.push;
    if (mode === undefined) return [opening];
    const rules = Object.entries(dialect.modes[mode] ?? dialect.rules);
    const ends = rules.flatMap(([name, rule]) => (rule.lexemes[0]?.pop ? textsOf(name, true) : []));
    return ["total", ""].flatMap((content) => ends.map((end) => opening + content + end));
  };

  /** A text of several tokens, such as `"total"` with its quotes, is placed like a string. */
  const categoryOf = (text: string): Category => {
    const [token, more] = dialect.tokenize(text, { trivia: true }).filter((each) => each.text);
    return token && !more ? dialect.categoryOf(token) : "string";
  };

  const phrases = Object.entries(dialect.rules).flatMap(([name, rule]) => {
    const isCloser = rule.lexemes.every(({ pop }) => pop);
    const texts = isCloser ? [] : textsOf(name).slice(0, 1);
    const text = texts.flatMap((each) => completed(each, rule)).find(isFaultless);
    if (text === undefined) return [];
    const category = categoryOf(text);
    return "skips" in rule && category !== "comment" ? [] : { text, category };
  });
  const all = (...wanted: Category[]): string[] =>
    phrases.filter(({ category }) => wanted.includes(category)).map(({ text }) => text);
  const [keywords, [name = "", ...names]] = [all("keyword"), all("name")];
  const sign = isFaultless("=") && categoryOf("=") === "symbol" ? "=" : "";
  const lines = [
    ...all("comment").slice(0, 1),
    ...[...all("number", "string"), ...names].map((value) => [name, sign, value].join(" ")),
    ...keywords.slice(0, 2).map((keyword) => `${keyword} ${name}`),
    ...(dialect.layout ? [`if ${name}${isFaultless(":") ? ":" : ""}\n\t${name}`] : []),
  ];
  // Not every dialect has spaces or line ends, so a line is kept in the first form that fits.
  return (
    lines.reduce((sample, line) => {
      const forms = [line.replace(/ +/g, " ").trim(), line.replaceAll(" ", "")];
      const separators = sample === "" ? [""] : ["\n", " ", ""];
      const longer = forms.flatMap((form) => separators.map((gap) => sample + gap + form));
      return longer.find(isFaultless) ?? sample;
    }, "") || first.input
  );
}
