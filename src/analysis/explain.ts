// Says why a token is what it is: which rule won, and where each rival gave out.
import { NO_CONTEXT } from "../core/combinators/scope.js";
import { printable } from "../core/diagnostics/printable.js";
import type { Dialect } from "../core/dialect.js";
import type { TokenTable } from "../core/drivers/table.js";
import { type Lexeme, mayFollow } from "../core/grammar/rules/lexeme.js";
import { NO_MATCH } from "../core/parsimmon.js";
import type { Token } from "../core/token.js";
import { modesOf } from "./automaton/model.js";
import { circumstancesOf } from "./explain/circumstances.js";
import { Tracer } from "./explain/tracer.js";

/** A rule that began to match, and lost. Unless the longest rule wins, it is an earlier one. */
export interface Attempt {
  /** The rule's name. */
  rule: string;
  /** The offset up to which it matched. */
  reached: number;
  /** What would have let it go on from there, in words that are safe for a terminal. */
  wanted: string[];
}

/** Why a token is what it is. */
export interface TokenExplanation {
  /** The token in question. */
  token: Token;
  /** The mode in which it was read; none for the end token. */
  mode: string | undefined;
  /** The rule that won; none for a token that no declared rule makes. */
  rule: string | undefined;
  /** In the order of the rules. */
  attempts: Attempt[];
  /** What the layout has done to the token, what its rule does unseen, or which rule sat out behind it. */
  note?: string;
}

/** An explanation of each token of a source, trivia included. */
export function explain(dialect: Dialect, source: string): TokenExplanation[] {
  // Refuses what is no dialect.
  modesOf(dialect);
  const table = dialect.scan(source, { trivia: true });
  return Array.from({ length: table.length }, (_, index) => explainToken(dialect, table, index));
}

/** The explanation of one token of a table from the dialect's `scan` or `rescan`. */
export function explainToken(dialect: Dialect, table: TokenTable, index: number): TokenExplanation {
  const modes = modesOf(dialect);
  const [token, mode, rule] = [table.token(index), table.mode(index), table.rule(index)];
  const circumstances = circumstancesOf(dialect, table, index);
  const isChosen = mode !== undefined && token.kind !== "ByteOrderMark";
  const rules = isChosen ? Object.entries(modes[mode] ?? {}) : [];
  const winner = rules.findIndex(([name]) => name === rule);
  const isLongest = dialect.match === "longest";
  const attempts = rules.flatMap(([name, { lexemes }], at) => {
    if (at === winner || (winner >= 0 && at > winner && !isLongest)) return [];
    const tracer = new Tracer(table.source, dialect, circumstances?.context ?? NO_CONTEXT);
    for (const lexeme of lexemes) {
      const end = tracer.match(lexeme.shape, token.start);
      if (end === NO_MATCH) continue;
      const isAllowed = mayFollow(lexeme, circumstances?.lastKind);
      const isOutdone =
        isLongest && rule !== undefined && (end < token.end || (end === token.end && at > winner));
      tracer.lose(
        end,
        !isAllowed
          ? conditionOf(lexeme, circumstances?.lastKind)
          : isOutdone
            ? lengthWanted(rule, end === token.end)
            : codeOf(lexeme, dialect),
      );
      if (isAllowed && isOutdone) break;
    }
    const { reached, wanted } = tracer;
    return reached > token.start ? [{ rule: name, reached, wanted: [...wanted] }] : [];
  });
  const note = circumstances?.note;
  return { token, mode, rule, attempts, ...(note && { note }) };
}

const conditionOf = ({ after = [], notAfter }: Lexeme, lastKind = ""): string =>
  printable(
    notAfter?.includes(lastKind)
      ? `not to come after ${lastKind}`
      : `to come after ${after.join(" or ")}`,
  );

const lengthWanted = (winner: string, isTie: boolean): string =>
  printable(
    isTie
      ? `more text, since ${winner} comes first and wins a tie`
      : `more text than ${winner} takes`,
  );

const codeOf = ({ when, within }: Lexeme, { context }: Dialect): string =>
  `a text that its ${when && !within ? "`when`" : "parser"} accepts${context === undefined ? "" : " in this context"}`;
