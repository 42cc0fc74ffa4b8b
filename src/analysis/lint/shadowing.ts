// Finds the rules of a mode that never win, and says why and what to do.
import { quote } from "../../core/diagnostics/printable.js";
import { mayFollow } from "../../core/grammar/rules/lexeme.js";
import { TOO_LARGE } from "../automaton/graph.js";
import { obstacleOf } from "../automaton/model.js";
import { type Alternative, type Competition, type Match, partOf } from "./competition.js";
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
  if (!competition.lastKinds.some((kind) => mayFollow(loser, kind))) {
    const problem =
      "never applies: no token that its `after` or `notAfter` allows can come before it in this mode. Name other kinds, or move it to another mode.";
    return finding(loser, "never-matches", problem);
  }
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
    name === loser.rule
      ? `an earlier ${partOf(rivals.find(({ rule }) => rule === name) ?? loser)} of it`
      : `"${name}"`,
  );
  const { isLongest } = competition.model.lexicon;
  // Where the automaton cannot see all of a rule, the example need not be a match of it.
  const isMatch = obstacleOf(loser) === undefined;
  const how =
    isLongest && rivals.some(({ rule }) => rule !== loser.rule)
      ? "takes more text, or as much and comes first, wherever it matches"
      : `comes first and matches wherever it ${isMatch ? "does" : "could"}`;
  const where = `as on ${isMatch ? "" : "a text that begins with "}${quote(example)}`;
  const message = `can never win: ${names.join(" or ")} ${how}, ${where}. ${adviceFor(competition, loser, rivals, matches)}`;
  return {
    ...finding(loser, "shadowed", message, isMatch ? example : undefined),
    shadowedBy,
    example,
  };
}

function adviceFor(
  competition: Competition,
  loser: Alternative,
  rivals: readonly Alternative[],
  matches: readonly Match[],
): string {
  const { isLongest } = competition.model.lexicon;
  const ofOthers = matches.filter(({ winner }) => winner.rule !== loser.rule);
  const leads = ofOthers.map(({ end = 0, winnerEnd = 0 }) => end - winnerEnd);
  if (isLongest && ofOthers.length === matches.length && leads.every((lead) => lead < 0))
    return "Make it take more, or remove it.";
  if (!competition.wouldShadow(loser, rivals)) return "Move it ahead, or remove it.";
  const longest = leads.some((lead) => lead > 0) ? 'give the dialect match: "longest", or ' : "";
  return `No order lets both win, so ${longest}make them one rule, or remove one.`;
}

function finding(
  { rule = "", modeName, isWholeRule, spelling, kind, option }: Alternative,
  code: LintFinding["code"],
  predicate: string,
  example?: string,
): LintFinding {
  const text = spelling ?? example;
  const which = text === undefined ? option && ` number ${option}` : ` ${quote(text)}`;
  const entry = isWholeRule ? "" : `${option ? "option" : `the entry ${kind}`}${which ?? ""} of `;
  return { code, rule, mode: modeName, message: `${entry}the rule "${rule}" ${predicate}` };
}
