// Lexers that have warmed up, on many files and on one large text.
import assert from "node:assert";
import { asIfRead, filesOf, lines, samples } from "./corpus.js";
import { figure, race, table, times } from "./measure.js";

export const dialectFor = async (language) =>
  language in samples
    ? (await import("twinlex")).dialect(language)
    : (await import(`../../spec/examples/${language}.ts`)).default;

const peerFor = async (name, language) => (await import(`./peer-${name}.ts`)).peer(language);

const inputs = {
  lines,
  files: (language) => filesOf(language, 600_000),
  joined: (language) => [asIfRead(filesOf(language, 1_400_000).join("\n"))],
};

const lexers = {
  tokenize: async (language) => (await dialectFor(language)).tokenize,
  scan: async (language) => (await dialectFor(language)).scan,
  async lexer(language) {
    const { lexer } = await dialectFor(language);
    return (source) => {
      const [cursor, tokens] = [lexer(source), []];
      for (let token = cursor.next(); token !== undefined; token = cursor.next())
        tokens.push(token);
      return tokens;
    };
  },
  Chevrotain: async (language) => (await peerFor("chevrotain", language)).tokenize,
  moo: async (language) => (await peerFor("moo", language)).tokenize,
  async acorn() {
    const { tokenizer } = await import("acorn");
    return (source) => [...tokenizer(source, { ecmaVersion: "latest", locations: true })];
  },
  async "js-tokens"() {
    const { default: jsTokens } = await import("js-tokens");
    return (source) => [...jsTokens(source)].filter(({ type }) => !/Space|Line|Comment/.test(type));
  },
};

export const tasks = {
  async lex(name, language, input) {
    const [read, sources] = [await lexers[name](language), inputs[input](language)];
    return () => {
      for (const source of sources) read(source);
    };
  },
};

/** Each peer must give our kinds; and our offsets, texts and lines, for all tokens that have text. */
async function checkPeers(language, sources) {
  const d = await dialectFor(language);
  for (const peer of [await peerFor("chevrotain", language), await peerFor("moo", language)]) {
    for (const source of sources) {
      const ours = d.tokenize(source).filter(({ kind }) => kind !== d.end);
      const row = (token, at) => [
        peer.kindOf(token),
        ...(ours[at]?.text ? peer.placeOf(token) : []),
      ];
      const expected = ours.map(({ kind, start, text, line }) =>
        text ? [kind, start, text, line] : [kind],
      );
      assert.deepStrictEqual(peer.tokenize(source).map(row), expected);
    }
  }
}

async function timesOf(names, language, input) {
  const ms = await race(
    import.meta.url,
    Object.fromEntries(names.map((name) => [name, ["lex", name, language, input]])),
  );
  return [figure(inputs[input](language).join("").length / 1000 / ms.tokenize), ms];
}

export async function throughput() {
  const ours = ["tokenize", "lexer", "scan"];
  const all = ["python", "go", ...Object.keys(samples)];
  for (const [title, input, languages] of [
    ["Files of 1 to 30 kB", "files", all],
    ["One text of 1.4 MB", "joined", ["python", "go", "chronos-extended"]],
    ["Single lines", "lines", ["route", "uexl-2026"]],
  ]) {
    const row = table(title, [
      "language",
      "tokenize, MB/s",
      ...ours.map((name) => `${name} ÷ Chevrotain`),
      "tokenize ÷ moo",
    ]);
    for (const language of languages) {
      await checkPeers(language, inputs[input](language));
      const [speed, ms] = await timesOf([...ours, "Chevrotain", "moo"], language, input);
      row([
        language,
        speed,
        ...ours.map((name) => times(ms.Chevrotain / ms[name])),
        times(ms.moo / ms.tokenize),
      ]);
    }
  }
}

export async function javascript() {
  const row = table("JavaScript, in files of 1 to 30 kB", [
    "tokenize, MB/s",
    "÷ acorn",
    "÷ js-tokens",
  ]);
  const [speed, ms] = await timesOf(["tokenize", "acorn", "js-tokens"], "javascript", "files");
  row([speed, times(ms.acorn / ms.tokenize), times(ms["js-tokens"] / ms.tokenize)]);
}
