// The tokens of a source as numbers in typed arrays, which spares the garbage collector.
import { CELLS } from "../engine/batch.js";
import type { Entry } from "../engine/entry.js";
import { whole } from "../engine/piece.js";
import { Scanner } from "../engine/scanner/scanner.js";
import { tokenAt } from "../grammar/rules/lexeme.js";
import { LineIndex, Locator, type Origin, SOURCE_START } from "../positions.js";
import { firstIndex } from "../search.js";
import type { Token } from "../token.js";
import { type Block, type ScanSetup, scanBlocks } from "./blocks.js";

const [START, END, LEXEME] = [0, 1, 2];

/** The tokens of a source, packed into typed arrays. Token objects are made on request. */
export interface TokenTable<T extends Token = Token> extends Iterable<T> {
  /** The text. After a `rescan` it is joined on first use. */
  readonly source: string;
  /** The number of tokens, the end token included. */
  readonly length: number;
  /** For a table from `rescan`: how its tokens differ from those of the table before. */
  readonly changed: TokenChange | undefined;
  /** Makes the token's object. */
  token(index: number): T;
  /** The token's kind, without making an object. */
  kind(index: number): T["kind"];
  /** The token's first offset. */
  start(index: number): number;
  /** The offset just past the token. */
  end(index: number): number;
  /** The mode in which the token was read; none for the end token, or for one that a layout adds. */
  mode(index: number): string | undefined;
  /** The name of the rule that matched; none for tokens that no declared rule makes. */
  rule(index: number): string | undefined;
  /** The token that covers the offset, if one does. */
  tokenAt(offset: number): T | undefined;
  /** The index of the first token that ends after the offset, or else of the end token. */
  indexFrom(offset: number): number;
}

/** As for `splice`. The tokens before it are the same, and those after it have only moved. */
export interface TokenChange {
  /** The index of the first token that differs. */
  readonly index: number;
  /** How many of the old tokens are gone. */
  readonly removed: number;
  /** How many new tokens take their place. */
  readonly added: number;
}

export function scan(setup: ScanSetup, source: string): Table {
  const scanner = new Scanner(setup.lexicon, whole(source));
  return new Table(
    setup,
    scanBlocks(scanner, source.length, setup.lexicon.initial, setup.trivia) as Block[],
    source,
  );
}

export class Table implements TokenTable {
  readonly length: number;
  /** For each block, and then for the end of the source: its offset, and the index of its first token. */
  readonly offsets: number[] = [0];
  readonly firsts: number[] = [0];
  /** How many tokens the blocks hold. The end token is in none. */
  readonly stored: number;
  private readonly origins: Origin[] = [SOURCE_START];
  /** The block last sought, which is mostly the next one wanted. */
  private current = 0;
  /** Few callers ask what has changed, so it is worked out on demand. */
  findChange: (() => TokenChange) | undefined;
  private lines: { block: number; index: LineIndex } | undefined;

  constructor(
    readonly setup: ScanSetup,
    readonly blocks: readonly Block[],
    private joined?: string,
  ) {
    let offset = 0;
    let count = 0;
    for (const { text, cells } of blocks) {
      offset += text.length;
      count += cells.length / CELLS;
      this.offsets.push(offset);
      this.firsts.push(count);
    }
    this.stored = count;
    this.length = count + (setup.lexicon.end ? 1 : 0);
  }

  get source(): string {
    this.joined ??= this.blocks.map(({ text }) => text).join("");
    return this.joined;
  }

  get changed(): TokenChange | undefined {
    return this.findChange?.();
  }

  token(index: number): Token {
    const start = this.offsetInBlock(index, START);
    const block = this.current;
    const text = this.blocks[block]?.text ?? "";
    if (this.lines?.block !== block) {
      this.lines = {
        block,
        index: new LineIndex(
          this.lineText(block),
          this.originOf(block),
          this.setup.lexicon.conventions,
        ),
      };
    }
    const end = this.offsetInBlock(index, END);
    const offset = this.offsets[block] as number;
    return tokenAt(this.lexeme(index), text, offset, start, end, this.lines.index);
  }

  kind(index: number): string {
    return this.lexeme(index).kind;
  }

  start(index: number): number {
    return this.offsetInBlock(index, START) + (this.offsets[this.current] as number);
  }

  end(index: number): number {
    return this.offsetInBlock(index, END) + (this.offsets[this.current] as number);
  }

  rule(index: number): string | undefined {
    return this.lexeme(index).rule;
  }

  mode(index: number): string | undefined {
    const { index: lexeme, modeName } = this.lexeme(index);
    const { supplied, lexemes } = this.setup.lexicon;
    return lexeme < supplied || lexeme === lexemes.length - 1 ? modeName : undefined;
  }

  tokenAt(offset: number): Token | undefined {
    const index = this.indexFrom(offset);
    return index < this.stored && this.start(index) <= offset ? this.token(index) : undefined;
  }

  indexFrom(offset: number): number {
    return firstIndex(this.stored, (index) => this.end(index) > offset);
  }

  *[Symbol.iterator](): Iterator<Token> {
    for (let index = 0; index < this.length; index++) yield this.token(index);
  }

  lexeme(index: number): Entry {
    const { lexemes, end } = this.setup.lexicon;
    const found = this.cell(index, LEXEME);
    return (found === undefined ? end : lexemes[found]) as Entry;
  }

  private offsetInBlock(index: number, cell: number): number {
    return (this.cell(index, cell) ?? 0) - (this.blocks[this.current]?.base ?? 0);
  }

  /** One cell of a token; the end token has none. Leaves `current` at the token's block. */
  private cell(index: number, cell: number): number | undefined {
    if (!(Number.isInteger(index) && index >= 0 && index < this.length)) {
      throw new RangeError(`There is no token ${index} in a table of ${this.length}.`);
    }
    const { firsts, blocks } = this;
    if (index < (firsts[this.current] as number) || index >= (firsts[this.current + 1] ?? 0)) {
      this.seek(index);
    }
    return blocks[this.current]?.cells[(index - (firsts[this.current] as number)) * CELLS + cell];
  }

  private seek(index: number): void {
    const { firsts, blocks } = this;
    this.current = firstIndex(blocks.length, (block) => (firsts[block + 1] as number) > index);
  }

  /** A block's text for counting lines: whether a last CR ends one may depend on an LF after it. */
  private lineText(block: number): string {
    const text = this.blocks[block]?.text ?? "";
    if (!text.endsWith("\r")) return text;
    let next = block + 1;
    while (this.blocks[next]?.text === "") next++;
    return text + (this.blocks[next]?.text[0] ?? "");
  }

  originOf(wanted: number): Origin {
    const { origins } = this;
    while (origins.length <= wanted) {
      const { offset, line, column } = origins.at(-1) as Origin;
      const block = this.blocks[origins.length - 1] as Block;
      if (block.extent === undefined) {
        const locator = new Locator(
          this.lineText(origins.length - 1),
          { ...SOURCE_START, offset },
          this.setup.lexicon.conventions,
        );
        block.extent = { column: locator.moveTo(block.text.length), line: locator.line };
      }
      const { extent } = block;
      origins.push({
        offset: offset + block.text.length,
        line: line + extent.line - 1,
        column: extent.line === 1 ? column + extent.column - 1 : extent.column,
      });
    }
    return origins[wanted] as Origin;
  }
}
