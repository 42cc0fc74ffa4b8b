// Chooses the examples of a starter page. Texts that are derived from a grammar are right, but look
// like noise, so everyday ones are tried on each rule first.
import { modesOf } from "../analysis/automaton/model.js";
import type { RuleExamples } from "../analysis/inputs/examples.js";
import type { Dialect } from "../core/dialect.js";
import type { ExampleBody } from "./example.js";
import { type ExampleTokens, rowOf, tokensIfAny } from "./reading.js";

// biome-ignore format: a list of texts
const EVERYDAY = ["Hello there ", "total", "Point", "42", "3.14", "if", "return", "=", "+", "(", ")"];
const MAX_TEXTS = 4;

type Trial = ExampleBody & ExampleTokens;

/** The first of the texts whose tokens show what is wanted. */
function firstThat(
  dialect: Dialect,
  leadIn: string,
  texts: string[],
  isWanted: (trial: Trial) => unknown,
): Trial | undefined {
  for (const text of texts) {
    const example = { leadIn, input: leadIn + text, rows: [] };
    const tokens = tokensIfAny(dialect, example);
    const trial = tokens && { ...example, ...tokens, rows: tokens.listed.map(rowOf) };
    if (trial && isWanted(trial)) return trial;
  }
  return undefined;
}

const isValid = ({ listed }: Trial): boolean => listed.every(({ error }) => !error);

/** One example, with a few texts of different forms side by side, as in `42 3.14 0x1`. */
export function exampleOf(dialect: Dialect, derived: Required<RuleExamples>): Trial | undefined {
  const { mode, rule, examples, exampleLeads } = derived;
  const [leadIn = ""] = exampleLeads;
  const own = examples.map((input, index) => input.slice(exampleLeads[index]?.length));
  const [shortest = ""] = own;
  const takes =
    (...texts: string[]) =>
    ({ byRule }: Trial): boolean =>
      JSON.stringify(byRule.get(rule)?.map(({ text }) => text)) === JSON.stringify(texts);
  const isTaken = (text: string): unknown => firstThat(dialect, leadIn, [text], takes(text));

  // Space shows best between two words.
  const spaced = own.filter((text) => /^\s+$/.test(text)).map((text) => `total${text}price`);
  const between = firstThat(dialect, "", spaced, (each) => each.byRule.has(rule) && isValid(each));
  if (between !== undefined) return between;

  const everyday = EVERYDAY.filter(isTaken);
  const worded = everyday.length > 0 ? everyday : withWords(shortest).filter(isTaken).slice(0, 1);
  const isTable = (modesOf(dialect)[mode]?.[rule]?.lexemes.length ?? 0) > 1;
  const forms = new Set<string>();
  const shown: string[] = [];
  let best: Trial | undefined;
  for (const text of [
    ...worded,
    shortest,
    ...own.filter((each) => isTable || /^\S{1,6}$/.test(each)),
  ]) {
    const form = isTable ? text : formOf(text);
    if (forms.has(form)) continue;
    forms.add(form);
    const soFar = best?.input.slice(leadIn.length);
    const inputs = soFar === undefined ? [text] : [`${soFar} ${text}`, soFar + text];
    const isClean = (each: Trial): boolean => best === undefined || isValid(each) === isValid(best);
    const longer = firstThat(
      dialect,
      leadIn,
      inputs,
      (each) => takes(...shown, text)(each) && isClean(each),
    );
    best = longer ?? best;
    if (longer !== undefined && shown.push(text) === MAX_TEXTS) break;
  }
  return best ?? firstThat(dialect, leadIn, own, ({ byRule }) => byRule.has(rule));
}

/** `total` and `Zy` have one form, so the second would teach nothing. `0x1` has another than `42`. */
const formOf = (text: string): string =>
  text.replace(/^\d+|[\p{L}\d][\p{L}\d_ ]*/gu, (run, at) =>
    at === 0 && /^\d/.test(run) ? "0" : "a",
  );

/** Each way to put words into an empty string or comment: `"some words"`, `{# some words #}`. */
function withWords(text: string): string[] {
  const characters = [...text];
  return characters.map((character, index) => {
    const [before, after] = [characters.slice(0, index + 1), characters.slice(index + 1)];
    const gap = /["'`]/.test(character) && before.length === 1 ? "" : " ";
    return `${before.join("")}${gap}some words${after.length > 0 ? gap : ""}${after.join("")}`;
  });
}

/** A slip in the example's first text: `ifx` for a keyword, or a string without its last quote. */
export function nearMissOf(dialect: Dialect, rule: string, example: Trial): Trial | undefined {
  const text = example.byRule.get(rule)?.[0]?.text ?? "";
  const slips = text === "" ? [] : [`${text}x`, text.replace(/.$/su, ""), `x${text}`];
  const isMiss = ({ byRule, rows }: Trial): boolean => !byRule.has(rule) && rows.length > 0;
  return firstThat(dialect, example.leadIn, slips, isMiss);
}

export function layoutExample(dialect: Dialect): Trial | undefined {
  const hasBlock = (trial: Trial): boolean =>
    isValid(trial) && trial.rows.some(({ kind }) => kind === dialect.layout?.indent);
  return firstThat(dialect, "", ["total\n  price\n\ntotal", "1\n  2\n\n3"], hasBlock);
}
