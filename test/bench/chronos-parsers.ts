// One Chronos parser, written with combinators and with Chevrotain.
import { createToken, EmbeddedActionsParser, Lexer } from "chevrotain";
import { P } from "twinlex";
import { peer } from "./peer-chevrotain.js";

const BINARY =
  "PLUSEQ MINUSEQ PLUS MINUS STAR SLASH PERCENT EQEQ NEQ LTEQ GTEQ LT GT AMPAMP PIPEPIPE EQ";

/** Over any sort of token parser and of combinators. It yields the tokens it took, in nested lists. */
export function chronosParser(kind, { seq, alt }) {
  const anyOf = (kinds) => kind(kinds.split(" "));
  const list = (item) => seq(item, kind("COMMA").atMost(1)).many();
  const type = P.lazy(() =>
    alt(
      anyOf("I64 I8 IDENT"),
      seq(kind("AMPERSAND"), type),
      seq(kind("LBRACKET"), type, kind("SEMICOLON"), kind("NUMBER"), kind("RBRACKET")),
    ),
  );
  const expression = P.lazy(() => seq(operand, seq(binary, operand).many()));
  const binary = anyOf(BINARY);
  const call = seq(kind("LPAREN"), list(expression), kind("RPAREN"));
  const suffix = alt(
    call,
    seq(kind("DOT"), kind("IDENT")),
    seq(kind("LBRACKET"), expression, kind("RBRACKET")),
  );
  const operand = seq(
    anyOf("BANG AMPERSAND").many(),
    anyOf("IDENT NUMBER STRING").or(call),
    suffix.many(),
  );
  const field = seq(kind("IDENT"), kind("COLON"), type);
  const block = P.lazy(() => seq(kind("LBRACE"), statement.many(), kind("RBRACE")));
  const statement = alt(
    seq(anyOf("IF WHILE"), call, block, seq(kind("ELSE"), block).atMost(1)),
    seq(anyOf("LET RETURN").atMost(1), field.or(expression), kind("SEMICOLON")),
  );
  return alt(
    seq(kind("STRUCT"), kind("IDENT"), kind("LBRACE"), list(field), kind("RBRACE")),
    seq(
      kind("FN"),
      kind("IDENT"),
      kind("LPAREN"),
      list(field),
      kind("RPAREN"),
      kind("ARROW"),
      type,
      block,
    ),
  ).many();
}

const ONE_OF_EACH_KIND = `a 1 "" fn let return if else while struct i64 i8
  == != <= >= -> += -= && || + - * / = < > ; : , . & % ! ( ) { } [ ]`;

/**
 * The same lists from Chevrotain, tuned as its performance guide says: embedded actions, one instance,
 * lists of alternatives made once, and no recovery. It looks two tokens ahead, and never backtracks.
 */
export function chevrotainParser() {
  const { tokenize } = peer("chronos-extended");
  const T = Object.fromEntries(
    tokenize(ONE_OF_EACH_KIND).map(({ tokenType }) => [tokenType.LABEL, tokenType]),
  );
  // A category is quicker than a choice among its members.
  const category = (name, kinds) => {
    T[name] = createToken({ name, pattern: Lexer.NA });
    for (const kind of kinds.split(" ")) T[kind].CATEGORIES.push(T[name]);
  };
  category("Binary", BINARY);
  category("Unary", "BANG AMPERSAND");
  category("Atom", "IDENT NUMBER STRING");
  category("TypeName", "I64 I8 IDENT");
  category("Conditional", "IF WHILE");
  category("Opener", "LET RETURN");
  // Making a lexer is what tells each category its members.
  new Lexer(Object.values(T), { skipValidations: true });

  class Chronos extends EmbeddedActionsParser {
    constructor() {
      super(T, { maxLookahead: 2 });
      const choice = (name, ...options) => {
        const alternatives = options.map((ALT) => ({ ALT }));
        return this.RULE(name, () => this.OR(alternatives));
      };
      const many = (item) => {
        const items = [];
        this.MANY(() => {
          items.push(item());
        });
        return items;
      };
      const comma = () => this.CONSUME(T.COMMA);
      const atMostOne = (item) => {
        const found = this.OPTION(item);
        return found === undefined ? [] : [found];
      };

      const type = choice(
        "type",
        () => this.CONSUME(T.TypeName),
        () => [this.CONSUME(T.AMPERSAND), this.SUBRULE(type)],
        () => [
          this.CONSUME(T.LBRACKET),
          this.SUBRULE2(type),
          this.CONSUME(T.SEMICOLON),
          this.CONSUME(T.NUMBER),
          this.CONSUME(T.RBRACKET),
        ],
      );
      const operation = () => [this.CONSUME(T.Binary), this.SUBRULE2(operand)];
      const expression = this.RULE("expression", () => [this.SUBRULE(operand), many(operation)]);
      const argument = () => [this.SUBRULE(expression), atMostOne(comma)];
      const call = this.RULE("call", () => [
        this.CONSUME(T.LPAREN),
        many(argument),
        this.CONSUME(T.RPAREN),
      ]);
      const atoms = [{ ALT: () => this.CONSUME(T.Atom) }, { ALT: () => this.SUBRULE(call) }];
      const suffixes = [
        { ALT: () => this.SUBRULE2(call) },
        { ALT: () => [this.CONSUME(T.DOT), this.CONSUME(T.IDENT)] },
        {
          ALT: () => [this.CONSUME(T.LBRACKET), this.SUBRULE(expression), this.CONSUME(T.RBRACKET)],
        },
      ];
      const unary = () => this.CONSUME(T.Unary);
      const operand = this.RULE("operand", () => {
        const parts = [many(unary), this.OR(atoms), []];
        this.MANY2(() => {
          parts[2].push(this.OR2(suffixes));
        });
        return parts;
      });
      const field = this.RULE("field", () => [
        this.CONSUME(T.IDENT),
        this.CONSUME(T.COLON),
        this.SUBRULE(type),
      ]);
      const oneField = () => [this.SUBRULE(field), atMostOne(comma)];
      const fields = this.RULE("fields", () => many(oneField));
      const oneStatement = () => this.SUBRULE(statement);
      const block = this.RULE("block", () => [
        this.CONSUME(T.LBRACE),
        many(oneStatement),
        this.CONSUME(T.RBRACE),
      ]);
      const otherwise = () => [this.CONSUME(T.ELSE), this.SUBRULE2(block)];
      const opener = () => this.CONSUME(T.Opener);
      const bodies = [{ ALT: () => this.SUBRULE(field) }, { ALT: () => this.SUBRULE(expression) }];
      const statement = choice(
        "statement",
        () => [
          this.CONSUME(T.Conditional),
          this.SUBRULE(call),
          this.SUBRULE(block),
          atMostOne(otherwise),
        ],
        () => {
          const found = this.OPTION2(opener);
          return [found === undefined ? [] : [found], this.OR2(bodies), this.CONSUME(T.SEMICOLON)];
        },
      );
      const item = choice(
        "item",
        () => [
          this.CONSUME(T.STRUCT),
          this.CONSUME(T.IDENT),
          this.CONSUME(T.LBRACE),
          this.SUBRULE(fields),
          this.CONSUME(T.RBRACE),
        ],
        () => [
          this.CONSUME(T.FN),
          this.CONSUME2(T.IDENT),
          this.CONSUME(T.LPAREN),
          this.SUBRULE2(fields),
          this.CONSUME(T.RPAREN),
          this.CONSUME(T.ARROW),
          this.SUBRULE(type),
          this.SUBRULE(block),
        ],
      );
      const oneItem = () => this.SUBRULE(item);
      this.RULE("program", () => many(oneItem));
      this.performSelfAnalysis();
    }
  }

  const parser = new Chronos();
  return (source) => {
    parser.input = tokenize(source);
    const tree = parser.program();
    if (parser.errors.length > 0) throw parser.errors[0];
    return tree;
  };
}
