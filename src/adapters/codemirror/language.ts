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
import { Delimiters } from "./delimiters.js";
import { DOCUMENT_ID, treeOf } from "./syntax-tree.js";
import { scan } from "./tokens.js";

export function languageOf(dialect: Dialect, tokens: StateField<Table>): Language {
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
      styleTags({ "Document!": [] }),
    ],
  });

  const parser = new OneStepParser((input) => {
    const state = ParseContext.get()?.state;
    const table = state?.field(tokens, false) ?? scan(dialect, input.read(0, input.length));
    return treeOf(table, input.length, documentType, (index) =>
      delimiters.roleAt(
        { dialect, table },
        index,
        input.read(table.start(index), table.end(index)),
      ),
    );
  });
  return new Language(data, parser, [], dialect.id);
}

/** Gives the tree of the whole text at once, since the tokens are there already. */
class OneStepParser extends Parser {
  constructor(private readonly treeFor: (input: Input) => Tree) {
    super();
  }

  createParse(input: Input): PartialParse {
    const advance = (): Tree => this.treeFor(input);
    return { advance, parsedPos: input.length, stoppedAt: null, stopAt() {} };
  }
}
