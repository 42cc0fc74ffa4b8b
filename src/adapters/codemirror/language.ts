// A dialect as a CodeMirror language: its syntax tree tells brackets in code from those in strings
// and comments, and its language data says how to write a comment and which quotes to close.
import {
  defineLanguageFacet,
  indentNodeProp,
  Language,
  languageDataProp,
  ParseContext,
} from "@codemirror/language";
import type { StateField } from "@codemirror/state";
import { type Input, NodeType, Parser, type PartialParse, type Tree } from "@lezer/common";
import { styleTags } from "@lezer/highlight";
import type { Dialect } from "../../core/dialect.js";
import type { Table } from "../../core/drivers/table.js";
import { firstIndex } from "../../core/search.js";
import { Delimiters } from "./delimiters.js";
import { DOCUMENT_ID, treeOf } from "./syntax-tree.js";
import { scan } from "./tokens.js";

/** With `tokens`, it is the editor's own language, and reads and colours through that field. */
export function languageOf(dialect: Dialect, tokens?: StateField<Table>): Language {
  const delimiters = new Delimiters(dialect);
  const data = defineLanguageFacet({
    commentTokens: delimiters.commentTokens(),
    closeBrackets: { brackets: ["(", "[", "{", ...delimiters.quotes()] },
  });
  const documentType = NodeType.define({
    id: DOCUMENT_ID,
    name: "Document",
    top: true,
    props: [
      [languageDataProp, data],
      // With no opinion on indentation, a new line keeps that of the line before. The default is none.
      [indentNodeProp, () => null],
      // `!` keeps the editor's highlighter out, which would walk all the tokens above the screen.
      styleTags(tokens ? { "Document!": [] } : {}),
    ],
  });

  const parser = new OneStepParser((input, ranges) => {
    const { length, read, placeOf } = joined(input, ranges);
    const state = ParseContext.get()?.state;
    const kept = tokens && state?.doc.length === length ? state.field(tokens, false) : undefined;
    const table = kept ?? scan(dialect, read(0, length));
    return treeOf(table, placeOf, documentType, (index) =>
      delimiters.roleAt({ dialect, table }, index, read(table.start(index), table.end(index))),
    );
  });
  return new Language(data, parser, [], dialect.id);
}

/** A stretch of the input. A code block in a Markdown quote has one for each line, after its `>`. */
interface Range {
  readonly from: number;
  readonly to: number;
}

/** Ranges as one text. */
interface Joined extends Pick<Input, "length" | "read"> {
  /** How far an offset of this text lies from the first range's start, with the gaps. */
  placeOf(offset: number): number;
}

function joined(input: Input, ranges: readonly Range[]): Joined {
  const text = ranges.length > 1 && ranges.map(({ from, to }) => input.read(from, to)).join("");
  const origin = ranges[0]?.from ?? 0;
  let length = 0;
  const ends = ranges.map(({ from, to }) => {
    length += to - from;
    return length;
  });
  return {
    length,
    read: (from: number, to: number): string =>
      text === false ? input.read(origin + from, origin + to) : text.slice(from, to),
    placeOf(offset: number): number {
      const index = firstIndex(ends.length - 1, (each) => (ends[each] as number) > offset);
      const rest = Math.max(0, (ends[index] as number) - offset);
      return (ranges[index] as Range).to - rest - origin;
    },
  };
}

/** Gives the whole tree at once, since its branches are built on demand. */
class OneStepParser extends Parser {
  constructor(private readonly treeFor: (input: Input, ranges: readonly Range[]) => Tree) {
    super();
  }

  createParse(input: Input, _: unknown, ranges: readonly Range[]): PartialParse {
    const advance = (): Tree => this.treeFor(input, ranges);
    return { advance, parsedPos: ranges.at(-1)?.to ?? 0, stoppedAt: null, stopAt() {} };
  }
}
