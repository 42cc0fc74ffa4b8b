// Finds rules that cannot do what their writer meant. A *finding* is always proved. A *warning* is
// about what works, but is seldom meant.

import { refuseOthers } from "../../core/checks.js";
import { printable } from "../../core/diagnostics/printable.js";
import type { Dialect } from "../../core/dialect.js";
import type { Rule } from "../../core/grammar/rules/rules.js";
import { isNew } from "../automaton/lockstep.js";
import { modesOf, proofModel } from "../automaton/model.js";
import { isSameShape } from "../proofs/sameness.js";
import { type Alternative, Competition } from "./competition.js";
import { cutsIn } from "./cuts.js";
import { oddDeclarations } from "./declarations.js";
import type { LintFinding, LintWarning } from "./finding.js";
import { skippedNewlines } from "./layout.js";
import { enteredModes, whyNeverLeft } from "./modes.js";
import { losersIn } from "./shadowing.js";
import { unusedWording } from "./wording.js";

/** The options of `lint`. */
export interface LintOptions {
  /** List likely mistakes too, behind the findings. */
  warnings?: boolean;
}

/** The mistakes in a dialect's rules, mode by mode, and then the likely ones if they are asked for. */
export function lint(dialect: Dialect, options: LintOptions): (LintFinding | LintWarning)[];
/** The mistakes in a dialect's rules, mode by mode. A sound grammar of patterns has none. */
export function lint(dialect: Dialect): LintFinding[];
export function lint(dialect: Dialect, options: LintOptions = {}): (LintFinding | LintWarning)[] {
  refuseOthers(options, ["warnings"]);
  const modes = Object.entries(modesOf(dialect)).map(([mode, rules]) => {
    const competition = new Competition(proofModel(dialect), mode);
    const losers = losersIn(competition);
    const mayWin = competition.alternatives.filter(
      (each) => (losers.get(each)?.code ?? "too-large") === "too-large",
    );
    const aboutMode = (problem: string) => ({
      rule: Object.keys(rules)[0] ?? "",
      mode,
      message: `the mode "${mode}" ${problem}`,
    });
    return { mode, rules, competition, losers, mayWin, aboutMode };
  });
  const winners = new Map(modes.map(({ mode, mayWin }) => [mode, mayWin]));
  const entered = enteredModes(winners);
  // Modes often share a set of rules, and override some of them.
  const winsElsewhere = (loser: Alternative): boolean =>
    [...entered].some(
      (mode) =>
        mode !== loser.modeName && winners.get(mode)?.some((each) => isSameRule(each, loser)),
    );

  const findings = modes.flatMap(({ mode, rules, competition, losers }) => [
    ...competition.alternatives.flatMap((each) => {
      const finding = losers.get(each);
      return finding === undefined || (finding.code === "shadowed" && winsElsewhere(each))
        ? []
        : finding;
    }),
    ...plainParsers(mode, rules),
  ]);
  for (const { mode, aboutMode } of modes.filter(({ mode }) => !entered.has(mode))) {
    const problem = `is never entered. Give a rule that can win { push: "${mode}" }, or remove the mode.`;
    findings.push({ code: "unused-mode", ...aboutMode(problem) });
  }

  const warnings = (options?.warnings ? modes : []).flatMap(
    ({ mode, rules, competition, losers, aboutMode }): LintWarning[] => {
      const deadEnd = entered.has(mode) ? whyNeverLeft(winners, mode) : undefined;
      return [
        ...oddDeclarations(mode, rules, dialect.match === "longest"),
        ...cutsIn(
          competition,
          competition.alternatives.filter((each) => !losers.has(each)),
        ),
        ...(deadEnd ? [{ code: "never-left", warning: true, ...aboutMode(deadEnd) } as const] : []),
      ];
    },
  );
  if (options?.warnings) warnings.push(...skippedNewlines(dialect), ...unusedWording(dialect));
  const said = new Set<string>();
  return [...findings, ...warnings.filter(({ message }) => isNew(said, message))].map((each) => ({
    ...each,
    message: printable(each.message),
  }));
}

const isSameRule = (x: Alternative, y: Alternative): boolean =>
  (["rule", "kind", "error", "when", "update", "pop", "next", "push"] as const).every(
    (key) => x[key] === y[key],
  ) && isSameShape(x.shape, y.shape);

const plainParsers = (mode: string, rules: Readonly<Record<string, Rule>>): LintFinding[] =>
  Object.entries(rules)
    .filter(([, { lexemes }]) => lexemes.some(({ shape }) => shape.hasPlainPart))
    .map(([rule]) => ({
      code: "plain-parser",
      rule,
      mode,
      message: `the rule "${rule}" has a plain Parsimmon parser, so stream holds every token until the end and rescan reads everything. Use patterns or regex, or give it "within".`,
    }));
