// Finds the rules of a mode that never win, and says why and what to do.
import { quote } from "../../core/diagnostics/printable.js";
import { TOO_LARGE } from "../automaton/graph.js";
import type { Alternative, Competition } from "./competition.js";
import type { LintFinding } from "./finding.js";

const NEVER_MATCHES =
  "can never match. A repeat gives nothing back and a choice keeps its first match, so look for a part that takes what the next one needs.";

/** A finding for each alternative that never wins, or that is too large to check. */
export function losersIn(competition: Competition): Map<Alternative, LintFinding> {
  const certain = competition.alternatives.filter(({ isCertain }) => isCertain);
  const findings = new Map<Alternative, LintFinding>();
  const judge = (judged: Alternative[], contenders: Alternative[]): void => {
    const { losers, isProved } = competition.losers(judged, contenders);
    for (const loser of losers) {
      findings.set(
        loser,
        isProved
          ? whyItLoses(competition, loser)
          : finding(loser, "too-large", `was not fully checked: ${TOO_LARGE}.`),
      );
    }
  };
  judge(certain, certain);
  for (const each of competition.alternatives) {
    if (!each.isCertain) judge([each], competition.contendersWith(each));
  }
  return findings;
}

function whyItLoses(competition: Competition, loser: Alternative): LintFinding {
  const all = [...competition.matchesOf(loser)];
  const matches = all.filter((match) => match !== undefined);
  const [example] = matches.map(({ text }) => text).sort((a, b) => a.length - b.length);
  if (example === undefined) {
    return all.length === 0
      ? finding(loser, "never-matches", NEVER_MATCHES)
      : finding(loser, "too-large", `can never win, but why is not known: ${TOO_LARGE}.`);
  }
  const winners = new Set(matches.map(({ winner }) => winner));
  const rivals = competition.alternatives.filter((each) => winners.has(each) && each !== loser);
  const shadowedBy = [...new Set(rivals.map(({ rule }) => rule as string))];
  const names = shadowedBy.map((name) =>
    name === loser.rule ? "an earlier entry of it" : `"${name}"`,
  );
  const isEverLonger = matches.some(({ end = 0, winnerEnd = 0 }) => end > winnerEnd);
  const advice = !competition.wouldShadow(loser, rivals)
    ? "Move it ahead, or remove it."
    : `No order lets both win, so ${isEverLonger ? 'give the dialect match: "longest", or ' : ""}make them one rule, or remove one.`;
  const message = `can never win: ${names.join(" or ")} comes first and matches wherever it does, as on ${quote(example)}. ${advice}`;
  return { ...finding(loser, "shadowed", message, example), shadowedBy, example };
}

function finding(
  { rule = "", modeName, isWholeRule, spelling, kind, option }: Alternative,
  code: LintFinding["code"],
  predicate: string,
  example?: string,
): LintFinding {
  const text = spelling ?? example;
  const which = text === undefined ? option && ` number ${option}` : ` ${quote(text)}`;
  const entry = isWholeRule ? "" : `the entry ${kind}${which ?? ""} of `;
  return { code, rule, mode: modeName, message: `${entry}the rule "${rule}" ${predicate}` };
}
