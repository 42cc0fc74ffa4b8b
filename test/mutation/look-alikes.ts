// Hangs, crashes and misread options that people accept, each with further faults that look like it.
// A fault takes a lexer, and gives a worse one. It shows on its witness, and the accepted fault
// alone is right on the witnesses of its look-alikes.
import { reference } from "twinlex/reference";

export function hang() {
  for (;;) {}
}

/** `hangsOn(input, options)` lets a harness simulate the loop, where it has no thread to stop. */
const hangs = (name, hangsOn, input, options = undefined) => ({
  name,
  witness: { input, options },
  hangsOn,
  fault: (lexer) => (input, options) => (hangsOn(input, options) ? hang() : lexer(input, options)),
});

const crashesWith = (message) => (name, crashesOn, input) => ({
  name,
  witness: { input },
  fault: (lexer) => (input, options) => {
    if (crashesOn(input, options)) throw new Error(message);
    return lexer(input, options);
  },
});
const overruns = crashesWith("index out of range");
const rejects = crashesWith("unexpected character");
const misparses = crashesWith("cannot parse the number");
const misdecodes = crashesWith("invalid escape");

/** Makes faults that change one of the segmenter's lists, where the caller gives it. */
const misreads = (option) => (name, change, input, list) => ({
  name,
  witness: { input, options: { [option]: list } },
  fault: (lexer) => (input, options) =>
    lexer(input, options?.[option] ? { ...options, [option]: change(options[option]) } : options),
});
const inSpecials = misreads("specials");
const inDelimiters = misreads("delimiters");
const without = (pattern) => (list) => list.filter((text) => !pattern.test(text));
const replacing = (pattern, by) => (list) => list.map((text) => text.replace(pattern, by));

/** Makes conditions: the input has a token of this kind or error, whose text fits the pattern. */
const tokenOf =
  (id) =>
  (kind, pattern = /^/) =>
  (input, options) =>
    reference(id, options)
      .tokenize(input)
      .some((token) => (token.error ?? token.kind) === kind && pattern.test(token.text));
const [chronos, foolang, route, segment, uexl] = [
  "chronos",
  "foolang",
  "route",
  "segment",
  "uexl",
].map(tokenOf);

/** Makes a condition: such a token ends the input, with nothing after it. */
const endsIn = (id, pattern) => (input) =>
  reference(id)
    .tokenize(input)
    .some(({ text, end }) => end === input.length && pattern.test(text));

const group = (dialect, accepted, ...lookAlikes) => ({ dialect, accepted, lookAlikes });

/** In each group, the first fault is the accepted one. */
export const families = {
  hangs: [
    group(
      "foolang",
      hangs("an open string hangs", foolang("unterminated-quote", /^"(?!"")/), '"a'),
      hangs("an open block string hangs", foolang("unterminated-quote", /^"""/), '"""a'),
      hangs("an open block comment hangs", foolang("unterminated-comment"), "--- a"),
      hangs("a comment without a line end hangs", endsIn("foolang", /^--(?!-)/), "-- a"),
      hangs("a line feed in a string hangs", foolang("STRING", /\n/), '"a\nb"'),
    ),
    group(
      "route",
      hangs("an open angle bracket hangs", route("angle-brackets", /^<[^>]*$/), "<env"),
      hangs("empty angle brackets hang", route("angle-brackets", /^<>$/), "<>"),
      hangs("nested angle brackets hang", route("angle-brackets", /^<.*<.*>$/s), "<a<b>"),
      hangs("a stray closing bracket hangs", route("invalid-character", /^>$/), "env>"),
      hangs("a dash at the end of a name hangs", route("trailing-dash"), "dry-"),
    ),
    group(
      "uexl",
      hangs("an open raw string hangs", uexl("unterminated-quote", /^r/), "r'a"),
      hangs("an open single quote hangs", uexl("unterminated-quote", /^'/), "'a"),
      hangs("a doubled quote hangs", uexl("String", /^r(['"]).*\1\1.*\1$/s), "r'it''s'"),
      hangs("a backslash that ends a raw string hangs", uexl("String", /^r.*\\.$/s), "r'a\\'"),
      hangs("a bar at the end hangs", endsIn("uexl", /^\|$/), "a |"),
    ),
    group(
      "segment",
      hangs("a partial special with a space hangs", segment("PartialSpecial", / /), "a ", {
        specials: ["a b"],
      }),
      hangs("a whole special with a space hangs", segment("Special", / /), "a b", {
        specials: ["a b"],
      }),
      hangs("a long partial special hangs", segment("PartialSpecial", /^\S{3,}$/u), "fals"),
      hangs("a space in a word hangs", segment("Word", / /), "a b", { delimiters: [","] }),
    ),
  ],
  crashes: [
    group(
      "chronos",
      overruns("a dash at the end crashes", endsIn("chronos", /^-$/), "a -"),
      overruns("an equals sign at the end crashes", endsIn("chronos", /^=$/), "a ="),
      overruns("a bang at the end crashes", endsIn("chronos", /^!$/), "a !"),
      overruns("a number at the end crashes", endsIn("chronos", /^\d+$/), "a - 1"),
      overruns("a long name fills its buffer", chronos("IDENT", /.{32}/), "a".repeat(32)),
    ),
    group(
      "route",
      rejects("an astral character crashes", route("invalid-character", /[^\0-\uffff]/u), "😀"),
      rejects(
        "a combining mark crashes",
        route("invalid-character", /^[\u0300-\u036f]/),
        "e\u0301",
      ),
      rejects("a NUL crashes", route("invalid-character", /\0/), "a\0"),
      rejects("a backslash crashes", route("invalid-character", /\\/), "a\\b"),
      rejects("a letter beyond ASCII crashes", route("Identifier", /[^\0-\x7f]/), "café"),
    ),
    group(
      "foolang",
      misparses("a bad hex digit crashes", foolang("HEX_INTEGER", /^..\w*[g-z]/i), "0xZ"),
      misparses("a bare hex mark crashes", foolang("HEX_INTEGER", /^..$/), "0x"),
      misparses("a bad binary digit crashes", foolang("BIN_INTEGER", /^..\d*[2-9]/), "0b12"),
      misparses("a bare exponent crashes", foolang("DOUBLE_FLOAT", /^[\d.]+e[+-]?$/), "1e+"),
      misparses("a unit after a number crashes", foolang("DEC_INTEGER", /[a-z]/i), "12px"),
    ),
    group(
      "uexl",
      misdecodes("a short \\u crashes", uexl("invalid-string", /\\u(?![\da-fA-F]{4})/), '"\\u12"'),
      misdecodes("a short \\x crashes", uexl("invalid-string", /\\x(?![\da-fA-F]{2})/), '"\\x1"'),
      misdecodes("an unknown escape crashes", uexl("invalid-string", /\\[c-eg-mq]/), '"\\q"'),
      misdecodes("a whole \\u crashes", uexl("String", /^".*\\u[\da-fA-F]{4}/), '"\\u00e9"'),
      misdecodes("a backslash at the end crashes", uexl("unterminated-quote", /\\$/), '"a\\'),
    ),
  ],
  options: [
    group(
      "segment",
      inSpecials("a special with a star is lost", without(/\*/), "a*b", ["*"]),
      inSpecials("a special with a plus is lost", without(/\+/), "a+b", ["+"]),
      inSpecials("a special with a bracket is lost", without(/[()[\]]/), "f(x", ["("]),
      inSpecials("a special is split at a bar", replacing(/(?<=.)\|.*/s, ""), "a||b", ["||"]),
      inSpecials("a backslash is escaped twice", replacing(/\\/g, "\\\\"), "\\x", ["\\"]),
    ),
    group(
      "segment-2026",
      inSpecials("specials are trimmed at the end", replacing(/(?<=\S) +$/, ""), "if x", ["if "]),
      inSpecials("specials are trimmed at the start", replacing(/^ +(?=\S)/, ""), "a -", [" -"]),
      inSpecials("a blank special is lost", without(/^\s+$/), "a\nb", ["\n"]),
      inSpecials(
        "specials are put in lower case",
        replacing(/.+/s, (text) => text.toLowerCase()),
        "If x",
        ["If"],
      ),
      inSpecials(
        "the last of several specials is lost",
        (list) => list.slice(0, Math.max(1, list.length - 1)),
        "a=b",
        ["+", "="],
      ),
    ),
    group(
      "segment",
      inDelimiters("a delimiter beyond Latin-1 is lost", without(/[^\0-\xff]/), "a→b", ["→"]),
      inDelimiters("a delimiter in Latin-1 is lost", without(/[\x80-\xff]/), "a\xa0b", ["\xa0"]),
      inDelimiters("a dash is no delimiter", without(/-/), "a-b", [",", "-"]),
      inDelimiters("a tab is taken for a space", replacing(/\t/, " "), "a\tb", ["\t"]),
      inDelimiters(
        "LF brings CR with it",
        (list) => (list.includes("\n") ? [...list, "\r"] : list),
        "a\r\nb",
        ["\n"],
      ),
    ),
    group(
      "segment-2026",
      inDelimiters("only the first delimiter counts", (list) => list.slice(0, 1), "a;b", [
        ",",
        ";",
      ]),
      inDelimiters("a line feed is no delimiter", without(/\n/), "a\nb", ["\n"]),
      inDelimiters(
        "no delimiters means a space",
        (list) => (list.length ? list : [" "]),
        "a b",
        [],
      ),
      inDelimiters("a word character is no delimiter", without(/\w/), "a_b", ["_"]),
    ),
  ],
};
