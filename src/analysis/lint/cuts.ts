// Warns of a rule that takes the start of what a later rule would take whole, so that `iffy` becomes
// `if` and `fy`. Sound grammars do that too, on purpose: a closed string comes before an open one,
// and a sign before running text. So a cut counts only if it looks like one token broken in two.
import { quote } from "../../core/diagnostics/printable.js";
import { Matcher } from "../../core/engine/matcher/matcher.js";
import { whole } from "../../core/engine/piece.js";
import { type Alternative, type Competition, type Match, partOf } from "./competition.js";
import type { LintWarning } from "./finding.js";

/** No language gives this character a meaning, so a rule that can begin with it takes any text. */
const PRIVATE_USE = 0x10fffd;

const WORD = /^[\p{L}_]+$/u;
const [ENDS_IN_WORD, BEGINS_IN_WORD] = [/[\p{L}\p{N}_]$/u, /^[\p{L}\p{N}_]/u];

/** The cuts of some alternatives: one for each pair of rules. */
export function cutsIn(
  competition: Competition,
  alternatives: readonly Alternative[],
): LintWarning[] {
  const warnings = new Map<string, LintWarning>();
  for (const later of alternatives) {
    if (later.error !== undefined || competition.mayBeginWith(later, PRIVATE_USE)) continue;
    for (const match of competition.matchesOf(later)) {
      if (match === undefined) break;
      const { text, end = 0, winner, winnerEnd = end } = match;
      const rules = `${winner.rule}\n${later.rule}`;
      // A condition on the last token shows that the writer has thought of both readings.
      if (winner.after ?? winner.notAfter) continue;
      // A newline must cut blanks short. If they can take one, that gets a warning of its own.
      if (winner.kind === competition.model.dialect.layout?.newline) continue;
      if (winnerEnd >= end || winnerEnd === 0 || warnings.has(rules)) continue;
      const [head, tail] = [text.slice(0, winnerEnd), text.slice(winnerEnd, end)];
      const breaksWord = WORD.test(head) || (ENDS_IN_WORD.test(head) && BEGINS_IN_WORD.test(tail));
      const takesTail = ({ rule, shape }: Alternative): boolean =>
        rule === later.rule &&
        !shape.hasPlainPart &&
        new Matcher(whole(text), competition.model.conventions).match(shape, winnerEnd) === end;
      if (breaksWord || alternatives.some(takesTail))
        warnings.set(rules, warningOf(competition, later, match));
    }
  }
  return [...warnings.values()];
}

function warningOf(
  competition: Competition,
  later: Alternative,
  { text, end, winner, winnerEnd }: Match,
): LintWarning {
  const [head, example] = [text.slice(0, winnerEnd), text.slice(0, end)];
  const [next = ""] = example.slice(head.length);
  const victim = later.rule === winner.rule ? `a later ${partOf(later)} of it` : `"${later.rule}"`;
  const guard = WORD.test(head)
    ? `Let it match only whole words, with a wholeWord (in tokenTable or longestOf) that has ${quote(next)}`
    : `Keep it from matching before ${quote(next)}, with .notFollowedBy`;
  const fix = competition.wouldShadow(later, [winner]) ? guard : `Move ${victim} ahead`;
  return {
    code: "cuts-short",
    warning: true,
    rule: winner.rule as string,
    mode: competition.mode,
    message: `the rule "${winner.rule}" cuts ${victim} short: it takes ${quote(head)} out of ${quote(example)}. ${fix}${later.rule === winner.rule ? "" : ', or give the dialect match: "longest"'}.`,
    example,
  };
}
