// Says why a token is what it is: which rule won, and where each earlier one gave out.
import { type Conventions, underConventions } from "../core/conventions.js";
import { printable, quote } from "../core/diagnostics/printable.js";
import type { Dialect } from "../core/dialect.js";
import type { TokenTable } from "../core/drivers/table.js";
import { type Frame, Matcher } from "../core/engine/matcher.js";
import type { Node } from "../core/engine/node.js";
import { whole } from "../core/engine/scanner.js";
import type { CharacterSet } from "../core/grammar/character-set.js";
import { agreement } from "../core/grammar/characters.js";
import type { Lexeme } from "../core/grammar/lexeme.js";
import { exactly, type Shape, type ShapeOf } from "../core/grammar/shape.js";
import { NO_MATCH, runAt } from "../core/parsimmon.js";
import type { Token } from "../core/token.js";
import { modesOf } from "./automaton/model.js";

/** An earlier rule that began to match, and failed. */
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
  const isChosen = mode !== undefined && token.kind !== "ByteOrderMark";
  const rules = isChosen ? Object.entries(modes[mode] ?? {}) : [];
  const winner = rules.findIndex(([name]) => name === rule);
  const attempts = rules
    .slice(0, winner < 0 ? undefined : winner)
    .flatMap(([name, { lexemes }]) => {
      const tracer = new Tracer(table.source, dialect);
      for (const lexeme of lexemes) tracer.trace(lexeme, token.start);
      return tracer.reached > token.start
        ? [{ rule: name, reached: tracer.reached, wanted: [...tracer.wanted] }]
        : [];
    });
  return { token, mode, rule, attempts };
}

const MAX_LISTED = 6;

/** A set in words. Without "one of", a list such as `"+-"` would read as a text. */
const wordsFor = ({ members, written }: CharacterSet): string =>
  printable(members instanceof RegExp || members.size === 1 ? written : `one of ${written}`);

/** A matcher that notes its furthest failures. */
class Tracer extends Matcher {
  reached = -1;
  readonly wanted = new Set<string>();
  /** Inside a negation, a failure is what the rule hopes for. */
  private negations = 0;

  constructor(
    source: string,
    private readonly dialectConventions: Conventions,
  ) {
    super(whole(source), dialectConventions);
  }

  trace({ shape, within, when }: Lexeme, start: number): void {
    const end = this.match(shape, start);
    if (end === NO_MATCH) return;
    // The shape matched and the lexeme still lost, so its own code refused: drop the shape's failures.
    this.reached = -1;
    this.note(
      end,
      when && !within ? "a text that its `when` accepts" : "a text that its parser accepts",
    );
  }

  protected override resume(frame: Frame, result: number): Node | undefined {
    const { node, start, count } = frame;
    const { shape } = node;
    if (shape.type === "lookahead" && shape.negated) this.negations += count === 0 ? 1 : -1;
    const part = super.resume(frame, result);
    if (part === undefined && frame.at === NO_MATCH) this.noteFailure(shape, start, result);
    return part;
  }

  protected override leafEnd(node: Node, start: number): number {
    const end = super.leafEnd(node, start);
    if (end === NO_MATCH) this.noteFailure(node.shape, start, end);
    return end;
  }

  private noteFailure(shape: Shape, start: number, result: number): void {
    if (this.negations > 0) return;
    const { text } = this.piece;
    if (shape.type === "text") this.noteText(shape, start);
    if (shape.type === "set") this.note(start, shape.name ?? wordsFor(shape.set));
    if (shape.type === "lookbehind") this.note(start, `to come after ${wordsFor(shape.set)}`);
    if (shape.type === "lineStart") this.note(start, "the start of a line");
    if (shape.type === "lookahead" && shape.negated) {
      const { body } = shape;
      const unwanted = body.type === "set" ? wordsFor(body.set) : quote(text.slice(start, result));
      this.note(
        start,
        shape.name ?? (result > start ? `anything but ${unwanted}` : "another character before it"),
      );
    }
    if (shape.type === "longest" || shape.type === "unfinished") {
      const otherwise = shape.type === "longest" ? "the end of the word" : "the end of input";
      for (const each of shape.texts)
        this.noteText(
          exactly(each, shape.ignoreCase) as ShapeOf<"text">,
          start,
          otherwise,
          shape.type === "unfinished",
        );
    }
    if (shape.type === "plain") {
      const { furthest, expected } = underConventions(this.dialectConventions, () =>
        runAt(shape.parser, text, start),
      );
      for (const each of expected) this.note(furthest, quote(each, 80).slice(1, -1));
    }
  }

  private noteText(shape: ShapeOf<"text">, start: number, otherwise = "", isPrefix = false): void {
    const agreed = agreement(shape, this.piece.text, start);
    const isWhole = agreed === shape.text.length;
    if (isPrefix) this.note(start + agreed - Number(isWhole), otherwise);
    else this.note(start + agreed, isWhole ? otherwise : quote(shape.text.slice(agreed)));
  }

  private note(offset: number, expected: string): void {
    if (offset > this.reached) this.wanted.clear();
    this.reached = Math.max(this.reached, offset);
    if (offset === this.reached)
      this.wanted.add(
        this.wanted.size < MAX_LISTED || this.wanted.has(expected) ? expected : "more",
      );
  }
}
