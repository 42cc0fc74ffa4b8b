// Finds rules that cannot do what their writer meant. A finding is always proved.
import type { Dialect } from "../../core/dialect.js";
import { MAIN } from "../../core/grammar/rule-set.js";
import { type Model, proofModel } from "../automaton/model.js";
import { alternativesOf, Competition } from "./competition.js";
import type { LintFinding } from "./finding.js";

/** The mistakes in a dialect's rules, mode by mode. A sound grammar of patterns has none. */
export function lint(dialect: Dialect): LintFinding[] {
  const model = proofModel(dialect);
  const findings: LintFinding[] = [];
  const successors = new Map<string | undefined, (string | undefined)[]>();
  for (const mode of [MAIN, ...Object.keys(dialect.modes)]) {
    const alternatives = alternativesOf(model, mode);
    const losers = new Competition(model, alternatives).losers();
    findings.push(...losers.values(), ...plainParsers(model, mode));
    const winners = alternatives.filter(
      (each) => (losers.get(each)?.code ?? "too-large") === "too-large",
    );
    successors.set(
      mode,
      winners.flatMap(({ next, push }) => [next, push]),
    );
  }

  const entered = new Set<string | undefined>([MAIN]);
  for (const mode of entered) for (const next of successors.get(mode) ?? []) entered.add(next);
  for (const [mode, rules] of Object.entries(dialect.modes)) {
    if (entered.has(mode)) continue;
    const message = `the mode "${mode}" is never entered. Give a rule that can win { push: "${mode}" }, or remove the mode.`;
    findings.push({ code: "unused-mode", rule: Object.keys(rules)[0] ?? "", mode, message });
  }
  return findings;
}

function plainParsers({ declared }: Model, mode: string): LintFinding[] {
  const names = declared
    .filter(({ modeName, shape }) => modeName === mode && shape.hasPlainPart)
    .map(({ rule }) => rule as string);
  return [...new Set(names)].map((rule) => ({
    code: "plain-parser",
    rule,
    mode,
    message: `the rule "${rule}" has a plain Parsimmon parser, so stream holds every token until the end and rescan reads everything. Use patterns or regex, or give it "within".`,
  }));
}
