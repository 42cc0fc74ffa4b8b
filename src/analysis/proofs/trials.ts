// Inputs that may show a difference between two dialects, where there is no proof either way.
import type { Dialect } from "../../core/dialect.js";
import { lexemesOf } from "../../core/engine/automaton/state.js";
import type { Entry } from "../../core/engine/entry.js";
import { seededChoices, textOf } from "../automaton/random-text.js";
import { derivedInputs } from "../inputs/derived.js";
import { probesOf } from "../inputs/probes.js";
import { routesOf } from "../inputs/routes.js";
import { take } from "../take.js";
import { type Both, both } from "./situation.js";

const TEXTS_PER_LEXEME = 8;
const MAX_PROBES = 10_000;
const MAX_DERIVED = 200;

/**
 * The texts that one dialect's patterns make and the other's do not, such as a new keyword, behind
 * each lead-in to their mode. Each pattern gets the same choices, so those that are alike cancel out.
 */
export function* suggestedInputs(dialects: Both<Dialect>): Generator<string> {
  const textsOf = ({ shape, modeName }: Entry): [key: string, [mode: string, text: string]][] => {
    const choose = seededChoices(1);
    const made = Array.from({ length: TEXTS_PER_LEXEME }, () => textOf(shape, choose, "tame"));
    const texts = "texts" in shape ? shape.texts : made;
    return texts.map((text) => [`${modeName} ${text}`, [modeName, text]]);
  };
  const all = both((side) => new Map(routesOf(dialects[side]).model.declared.flatMap(textsOf)));
  for (const side of [0, 1] as const) {
    for (const [key, [mode, text]] of all[side]) {
      if (all.every((texts) => texts.has(key))) continue;
      for (const lead of routesOf(dialects[side]).leadsTo(mode)) yield lead + text;
    }
  }
}

/** Probes of the rules in doubt; then a few inputs that mix all rules, for one that acts on another. */
export function* inputsAbout(
  dialect: Dialect,
  isInDoubt: (rule: string | undefined) => boolean,
): Generator<string> {
  const routes = routesOf(dialect);
  const doubted = routes.model.lexemes.map(({ rule }) => isInDoubt(rule));
  const nodes = routes.graph.walked.filter(({ run }) =>
    lexemesOf(run.state).some((lexeme) => doubted[lexeme]),
  );
  for (const { start, text } of take(probesOf(routes, nodes), MAX_PROBES)) {
    yield `${routes.leads.get(start)?.[0]}${text}`;
  }
  yield* take(derivedInputs(dialect), MAX_DERIVED);
}
