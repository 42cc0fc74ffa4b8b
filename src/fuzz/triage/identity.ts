// Says which cause a shrunk failure belongs to. Mostly a cause is one input, and one exact answer.
// Some faults have no single plainest input, such as those in the value of a long number. Their
// inputs are named as a family, and the cause keeps a list of the manners that it has shown.
import { dialectOptions } from "../../dialects/registry.js";
import { type Failure, isBreakdown } from "../comparison/failure.js";
import type { LexerPair } from "../comparison/pair.js";
import { type Case, textOf, withInput } from "../inputs/case.js";
import { generalCategory, othersLike } from "../inputs/unicode-tables.js";
import { hintFor, recentCharacter } from "./hints.js";
import { errorBefore, exactMannerOf, mannerInAnyRule, mannerOf } from "./manner.js";
import { isPlain, unusualIn } from "./plain-characters.js";

export interface Identity {
  /** The same for all failures of one cause. It is never stored. */
  name: string;
  /** What a baseline must list, to excuse the failure. */
  manner: string;
}

export async function identityOf(failure: Failure, pair: LexerPair): Promise<Identity> {
  const { sort, wrongPart, input, options } = failure;
  // A lexer that counts bytes is wrong in every rule. If a hint proves such a cause, all are one entry.
  const cause = hintFor(failure, pair)?.cause;
  if (cause !== undefined) return { name: cause, manner: cause };

  const manner = mannerOf(failure);
  if (options !== undefined) {
    const name = `${sort} with options ${/\P{ASCII}/u.test(input)}`;
    return { name, manner: `${manner}, with ${outlineOf(failure)}` };
  }
  // A lexer that skips a character after an error differs on whatever follows, all for one cause.
  const error = errorBefore(failure);
  if (error !== undefined) return { name: `after ${failure.ruleOf(error)}`, manner };
  // A character that is refused wherever it stands, such as NUL in Go, is one cause.
  const [refused] = "refused" in failure.right ? unusualIn(input) : [];
  if (refused !== undefined) {
    const holder = failure.tokens.find(({ end = 0 }) => end > input.indexOf(refused));
    const isInTrivia = Number(holder?.start) > input.indexOf(refused);
    return {
      name: `refuses ${refused}`,
      manner: `${isInTrivia ? "trivia" : failure.ruleOf(holder)}: ${manner}`,
    };
  }
  const character = await characterToBlame(failure, pair);
  if (character !== undefined) return { name: `${wrongPart} at ${character}`, manner };

  const outline = withoutDigits(input);
  const name = JSON.stringify([sort, mannerInAnyRule(failure), outline]);
  return { name, manner: outline === input ? exactMannerOf(failure) : manner };
}

/** A character that fails wherever it stands, such as NUL; or a group of those, such as "a mark". */
async function characterToBlame(failure: Failure, pair: LexerPair): Promise<string | undefined> {
  const { input } = failure;
  if (recentCharacter(input) !== undefined) return "a recent character";
  const scattered = [...input].find(isScattered);
  // Lexers that disagree on one combining mark or symbol mostly disagree on many, so those are one group.
  if (scattered) return /[\p{M}\p{So}]/u.test(scattered) ? "a mark" : generalCategory(scattered);
  for (const character of isBreakdown(failure) ? [] : unusualIn(input)) {
    const alone = await pair.recall(withInput(failure, character));
    if (alone.some(({ wrongPart }) => wrongPart === "span" && failure.wrongPart === wrongPart))
      return character;
  }
  return undefined;
}

/** Whether a character is a rare one, such as `℘`, that shrinking could not replace with a plainer one. */
const isScattered = (character: string): boolean =>
  /[^\0-\u024f\ufffd\p{Z}\p{Cf}]/u.test(character) &&
  !isPlain(character) &&
  othersLike(character)[0] !== character;

/** From 3 digits on, inputs that differ only in digits are one family; from 8 on, `.` and `e` go too. */
const SHORT_NUMBER = 3;
const LONG_NUMBER = 8;

function withoutDigits(input: string): string {
  const digits = input.replace(/\D/g, "").length;
  if (digits >= LONG_NUMBER) return input.replace(/\d[\d.]*(e[+-]?\d+)?/gi, "⟨long number⟩");
  return digits >= SHORT_NUMBER ? input.replace(/\d+/g, "⟨digits⟩") : input;
}

/** Options are random, so two runs seldom shrink to the same ones. They are known by traits, such as "a digit". */
function outlineOf(shrunk: Case): string {
  const all = textOf(shrunk);
  const lists = dialectOptions.map((each) => ({
    ...each,
    list: shrunk.options?.[each.name] ?? [],
  }));
  const counts = lists.flatMap(({ name, item, list }) =>
    list.length > 1 ? name : list.map(() => `a ${item}`),
  );
  const long = lists.filter(
    ({ holds, list }) => holds === "texts" && list.some((text) => [...text].length > 1),
  );
  const traits = {
    "a digit": /\d/.test(all),
    "a sign": /[!-/:-@[-`{-~]/.test(all),
    "a space": all.includes(" "),
    "a control character": /\p{Cc}/u.test(all),
    "an astral character": /[^\0-\uffff]/u.test(all),
    "a lone surrogate": /\p{Cs}/u.test(all),
  };
  const shown = Object.entries(traits).flatMap(([trait, isShown]) => (isShown ? [trait] : []));
  const named = [...counts, ...long.map(({ item }) => `a long ${item}`), ...shown];
  return named.join(" and ") || "empty options";
}
