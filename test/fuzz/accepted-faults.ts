// Twins with faults of the sorts that people accept, and further faults that look much like those.
// A fault takes a lexer, and gives a worse one.
import { reference } from "twinlex/reference";

const eachToken = (change) => (lexer) => (input, options) =>
  lexer(input, options).map((token, index, all) => ({
    ...token,
    ...change(token, all[index - 1]),
  }));

const inValue = (kind, pattern, change) =>
  eachToken(
    (token) =>
      token.kind === kind && pattern.test(token.text) && { value: change(token.value, token.text) },
  );

/** Moves the columns that follow a token on its line. */
const inLaterColumns = (shiftBy) => (lexer) => (input, options) => {
  const shifts = [];
  return lexer(input, options).map((token, index, all) => {
    const column = token.column + (shifts[token.line] ?? 0);
    shifts[token.line] = (shifts[token.line] ?? 0) + Number(shiftBy(token, all[index + 1]));
    return { ...token, column };
  });
};

/** Reads a space in place of the character after the first such token. */
const skippingAfter = (isIt) => (lexer) => (input, options) => {
  const end = lexer(input, options).find(isIt)?.end ?? input.length;
  return lexer(input.slice(0, end) + input.slice(end).replace(/^./s, " "), options);
};

const inOptions = (name, change) => (lexer) => (input, options) =>
  lexer(input, options?.[name] ? { ...options, [name]: change(options[name]) } : options);
const ignoring = (name, pattern) =>
  inOptions(name, (list) => list.filter((text) => !pattern.test(text)));

const isString = ({ kind }) => kind === "String";
const isOverflow = ({ error }) => error === "invalid-number";
const extraBytes = ({ text }) => Buffer.byteLength(text) - [...text].length;

export const faults = {
  uexl: {
    accepted: {
      "decimals are misrounded": inValue("Number", /^\d{1,9}\.\d{1,6}$/, (_, text) => {
        const [whole, fraction] = text.split(".");
        return Number(whole) + Number(fraction) / 10 ** fraction.length;
      }),
      "columns count a string's bytes": inLaterColumns(
        (token) => isString(token) && extraBytes(token),
      ),
      "an invalid character's column is too high": eachToken(
        ({ error, column }) => error === "invalid-character" && { column: column + 1 },
      ),
      "the character after an overflow is skipped": skippingAfter(isOverflow),
    },
    further: {
      "a fraction loses a zero": inValue("Number", /^\d\.0{4}\d/, (_, text) =>
        Number(text.replace(".0", ".")),
      ),
      "a long integer wraps around": inValue("Number", /^\d{20,}$/, (_, text) =>
        Number(BigInt.asIntN(64, BigInt(text))),
      ),
      "decimals are floats": inValue("Number", /^\d+\.\d+$/, Math.fround),
      "a long fraction is cut": inValue("Number", /^\d\.\d{8,}$/, (value) =>
        Number(value.toFixed(7)),
      ),
      "a long exponent loses its sign": inValue("Number", /e-\d{3}/, (_, text) =>
        Number(text.replace("-", "")),
      ),
      "a three-digit fraction is dropped": inValue("Number", /^\d+\.\d{3}$/, Math.floor),
      "columns are out after 1e": inLaterColumns(
        ({ kind, end }, next) => kind === "Number" && next.start === end && /^e/.test(next.text),
      ),
      "columns count a name's bytes": inLaterColumns(
        (token) => token.kind === "Identifier" && extraBytes(token),
      ),
      "columns count an invalid character's bytes": inLaterColumns(
        (token) => token.error === "invalid-character" && extraBytes(token),
      ),
      "columns count a string's bytes twice": inLaterColumns(
        (token) => isString(token) && extraBytes(token),
      ),
      "a tab in a string is four columns": inLaterColumns(
        (token) => isString(token) && 3 * token.text.includes("\t"),
      ),
      "a doubled quote is two columns more": inLaterColumns(({ text }) => /^r'.*''.*'$/.test(text)),
      "an invalid character's column is higher yet": eachToken(
        ({ error, column }) => error === "invalid-character" && { column: column + 1 },
      ),
      "an open string's column is too high": eachToken(
        ({ error, column }) => error === "unterminated-quote" && { column: column + 1 },
      ),
      "an overflow's column is too high": eachToken(
        (token) => isOverflow(token) && { column: token.column + 1 },
      ),
      "a string with bytes has a wrong column": eachToken(
        (token) => isString(token) && extraBytes(token) > 0 && { column: token.column + 1 },
      ),
      "the character after a bad escape is skipped": skippingAfter(
        ({ error }) => error === "invalid-string",
      ),
      "the character after a backslash is skipped": skippingAfter(({ text }) => text === "\\"),
      "a name after an overflow is a number": eachToken(
        ({ kind }, before) =>
          kind === "Identifier" && isOverflow(before ?? {}) && { kind: "Number" },
      ),
      "a string with bytes loses them": inValue("String", /[^\0-\x7f]/, (value) =>
        value.replace(/[^\0-\x7f]/g, ""),
      ),
    },
  },
  segment: {
    accepted: {
      "an astral delimiter is ignored": ignoring("delimiters", /[^\0-\uffff]/u),
      "a special with a space is ignored": ignoring("specials", /. /),
    },
    further: {
      "a letter is no delimiter": ignoring("delimiters", /[a-z]/),
      "a comma is no delimiter": ignoring("delimiters", /,/),
      "CR is no delimiter": ignoring("delimiters", /\r/),
      "a third delimiter is ignored": inOptions("delimiters", (list) => list.slice(0, 2)),
      "a space is always a delimiter": inOptions("delimiters", (list) => [...list, " "]),
      "no delimiters means the usual ones": inOptions("delimiters", (list) =>
        list.length ? list : undefined,
      ),
      "an astral special is ignored": ignoring("specials", /[^\0-\uffff]/u),
      "a special with a digit is ignored": ignoring("specials", /\d/),
      "a special with a line feed is ignored": ignoring("specials", /.\n/),
      "a special that begins with a space is ignored": ignoring("specials", /^ /),
      "a special is cut to two characters": inOptions("specials", (list) =>
        list.map((text) => [...text].slice(0, 2).join("")),
      ),
      "a fifth special is ignored": inOptions("specials", (list) => list.slice(0, 4)),
      "the shorter special wins": inOptions("specials", (list) =>
        list.filter((text) => !list.some((other) => other !== text && text.startsWith(other))),
      ),
      "no specials means the usual ones": inOptions("specials", (list) =>
        list.length ? list : undefined,
      ),
    },
  },
};

/** The twin of a dialect, with its accepted faults. `twinOf` may give a mutant of it. */
export const faultyTwin = (id, twinOf = reference) =>
  Object.values(faults[id].accepted).reduce(
    (lexer, fault) => fault(lexer),
    (input, options) => twinOf(id, options).tokenize(input),
  );
