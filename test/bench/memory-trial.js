// Scans one awkward text of 10 MB, and prints the count of tokens, the time and the peak of memory.
import { defineDialect, nested, runOf, seq, skip, tokenTable, until } from "twinlex";
import { regex } from "twinlex/regex";

const keywords = Array.from(
  { length: 200 },
  (_, at) => `${((at + 1) * 2654435761).toString(36)}kw`,
);
const words = () => "some more ".repeat(1e6);
const afterOpenComments = (Comment) => ({
  rules: () => ({ Comment: Comment() }),
  text: () => "/* ".repeat(20) + words(),
  tokens: 2 * 20 + 2e6,
});

export const trials = {
  "a long string, after 200 keywords": {
    rules: () => ({
      keyword: tokenTable({ Keyword: keywords }, { ignoreCase: true, wholeWord: /\w/ }),
      String: regex(/'(?:[^'\\]|\\.)*'/),
    }),
    text: () => `${keywords.join(" ")} '${words()}'`,
    tokens: 201,
  },
  "20 open comments, by regex": afterOpenComments(() => regex(/\/\*[\s\S]*?\*\//)),
  "20 open comments, by until": afterOpenComments(() => seq("/*", until("*/"), "*/")),
  "20 open comments, by nested": afterOpenComments(() => nested("/*", "*/")),
  "20 open comments, by a greedy regex": afterOpenComments(() =>
    regex(/\/\*(?:[^*]|\*(?!\/))*\*\//),
  ),
};

const trial = trials[process.argv[2]];
if (trial !== undefined) {
  const rules = { ...trial.rules(), space: skip(" "), Word: runOf(/\w/) };
  const [d, text] = [defineDialect({ id: "awkward", end: null, rules }), trial.text()];
  const began = performance.now();
  const tokens = d.scan(text).length;
  const [ms, peak] = [performance.now() - began, process.resourceUsage().maxRSS / 1000];
  console.log(JSON.stringify({ tokens, ms, peak }));
}
