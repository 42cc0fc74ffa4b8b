// Examples and near misses for each rule, for people to read. Each is checked by running the dialect.
import type { Dialect } from "../../core/dialect.js";
import { choice } from "../../core/grammar/patterns/shape.js";
import { modesOf, tableOf } from "../automaton/model.js";
import { seededChoices, textOf } from "../automaton/random-text.js";
import { routesOf } from "./routes.js";

/** Texts that show what one rule takes, and what it does not. */
export interface RuleExamples {
  /** The mode that the rule is in. */
  mode: string;
  /** The rule's name. */
  rule: string;
  /** Sources in which the rule makes a token. */
  examples: string[];
  /** Sources that are one small step from an example, of which the rule takes nothing. */
  nearMisses: string[];
  /** For each example: its *lead-in*, the start of it that only gets to where the rule applies. */
  exampleLeads?: string[];
  /** The same for each near miss. */
  nearMissLeads?: string[];
}

const MAX_EXAMPLES = 4;
const MAX_NEAR_MISSES = 3;
const WALKS = 30;

/** For each rule, in order. A rule that never wins, or hides in a plain parser, may have none. */
export function examplesOf(dialect: Dialect): Required<RuleExamples>[] {
  const routes = routesOf(dialect);
  const choose = seededChoices(1);
  return Object.entries(modesOf(dialect)).flatMap(([mode, rules]) => {
    const leads = routes.leadsTo(mode);
    return Object.entries(rules).map(([rule, { lexemes }]) => {
      /** How much of the text after the lead the rule takes: of its start, or else of any of it. Or -1. */
      const taken = (lead: string, text: string, anywhere = false): number => {
        const table = tableOf(dialect, lead + text);
        if (table === undefined) return NaN;
        const indices = Array.from({ length: table.length }, (_, index) => index);
        const index = indices.find(
          (each) =>
            table.mode(each) === mode &&
            table.rule(each) === rule &&
            lexemes.some(({ kind }) => kind === table.kind(each)) &&
            (anywhere || table.start(each) === lead.length),
        );
        return index === undefined ? -1 : table.end(index) - table.start(index);
      };
      const shortest = [...routes.examples]
        .filter(
          ([index]) =>
            routes.model.lexemes[index]?.rule === rule &&
            routes.model.lexemes[index]?.modeName === mode,
        )
        .map(([, { text }]) => text);
      const anyLexeme = choice(...lexemes.map(({ shape }) => shape));
      const walked = Array.from({ length: WALKS }, () => textOf(anyLexeme, choose, "tame"));
      const found = [...new Set([...shortest.slice(0, MAX_EXAMPLES), ...walked])].flatMap(
        (text) => {
          const lead = leads.find(
            (each) => taken(each, text) >= (shortest.includes(text) ? 0 : text.length),
          );
          return lead === undefined ? [] : [{ lead, text }];
        },
      );
      const shown = found.slice(0, MAX_EXAMPLES);
      const misses = shown
        .flatMap(({ lead, text }) =>
          variantsOf(text)
            .filter((each) => each !== "" && taken(lead, each, true) < 0)
            .slice(0, 2)
            .map((each) => ({ lead, text: each })),
        )
        .filter(
          ({ lead, text }, at, all) =>
            all.findIndex((each) => each.lead + each.text === lead + text) === at,
        )
        .slice(0, MAX_NEAR_MISSES);
      return {
        mode,
        rule,
        examples: shown.map(({ lead, text }) => lead + text),
        nearMisses: misses.map(({ lead, text }) => lead + text),
        exampleLeads: shown.map(({ lead }) => lead),
        nearMissLeads: misses.map(({ lead }) => lead),
      };
    });
  });
}

function variantsOf(text: string): string[] {
  const characters = [...text];
  return [
    characters.slice(0, -1).join(""),
    `${text}a`,
    `a${text}`,
    text.toUpperCase(),
    characters.slice(1).join(""),
    text + (characters.at(-1) ?? ""),
  ];
}
