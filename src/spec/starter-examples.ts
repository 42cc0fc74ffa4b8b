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

/** Whether the rule takes just these texts. */
const takes = (rule: string, texts: string[], { byRule }: Trial): boolean =>
  JSON.stringify(byRule.get(rule)?.map(({ text }) => text)) === JSON.stringify(texts);

/** One example, with a few texts of different forms side by side, as in `42 3.14 0x1`. */
export function exampleOf(dialect: Dialect, derived: Required<RuleExamples>): Trial | undefined {
  const { mode, rule, examples, exampleLeads } = derived;
  const [leadIn = ""] = exampleLeads;
  const own = examples.map((input, index) => input.slice(exampleLeads[index]?.length));
  const hasRule = ({ byRule }: Trial): boolean => byRule.has(rule);

  // Space shows best between two words.
  const spaced = own.filter((text) => /^\s+$/.test(text)).map((text) => `total${text}price`);
  let best = firstThat(dialect, "", spaced, (each) => hasRule(each) && isValid(each));
  if (best !== undefined) return best;

  const isTaken = (text: string): unknown =>
    firstThat(dialect, leadIn, [text], (each) => takes(rule, [text], each));
  const isTable = (modesOf(dialect)[mode]?.[rule]?.lexemes.length ?? 0) > 1;
  const shown: string[] = [];
  for (const text of textsToTry(own, isTaken, isTable)) {
    const soFar = best?.input.slice(leadIn.length);
    const inputs = soFar === undefined ? [text] : [`${soFar} ${text}`, soFar + text];
    const fits = (each: Trial): boolean =>
      takes(rule, [...shown, text], each) && isValid(each) === isValid(best ?? each);
    const longer = firstThat(dialect, leadIn, inputs, fits);
    best = longer ?? best;
    if (longer !== undefined && shown.push(text) === MAX_TEXTS) break;
  }
  return best ?? firstThat(dialect, leadIn, own, hasRule);
}

/** Everyday texts, then short derived ones. Each text of a `tokenTable` counts as a new form. */
function textsToTry(
  derived: string[],
  isTaken: (text: string) => unknown,
  isTable: boolean,
): string[] {
  const [shortest = ""] = derived;
  const everyday = EVERYDAY.filter(isTaken);
  const worded = everyday.length > 0 ? everyday : withWords(shortest).filter(isTaken).slice(0, 1);
  if (isTable) return [...new Set([...worded, ...derived])];
  const texts = [...worded, shortest, ...derived.filter((text) => /^\S{1,6}$/.test(text))];
  const forms = texts.map(formOf);
  return texts.filter((text, index) => forms.indexOf(formOf(text)) === index);
}

/** `total` and `Zy` are both `a`, so the second would teach nothing. `42` is `0`, and `0x1` is `0a`. */
const formOf = (text: string): string =>
  text.replace(/^\d+/, "0").replace(/(?!^0)[\p{L}\d][\p{L}\d_ ]*/gu, "a");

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
