// What the peers need after their rules, to give the tokens of the Python and Go examples.
import { peerRules, realRules } from "./peer-rules.js";

function indentation(tokens, { kindOf, columnOf, made }) {
  const [result, levels] = [[], [1]];
  let [brackets, isInLine] = [0, false];
  for (const token of tokens) {
    const kind = kindOf(token);
    if (kind === "Newline") {
      if (brackets > 0 || !isInLine) continue;
      isInLine = false;
    } else if (!isInLine) {
      isInLine = true;
      const column = columnOf(token);
      if (column > levels.at(-1)) result.push(levels.push(column) && made("Indent", token));
      while (column < levels.at(-1)) result.push(levels.pop() && made("Dedent", token));
    }
    if (kind === "Open") brackets++;
    else if (kind === "Close") brackets--;
    result.push(token);
  }
  while (levels.length > 1) result.push(levels.pop() && made("Dedent", tokens.at(-1)));
  return result;
}

const endsStatement = new Set("Name Jump Int Float Imaginary Rune String Step Close".split(" "));

function semicolons(tokens, { kindOf, made }) {
  const result = [];
  let last = "";
  for (const token of tokens) {
    const kind = kindOf(token);
    if (kind !== "Newline") result.push(token);
    else if (endsStatement.has(last)) result.push(made("Semicolon", token));
    last = kind;
  }
  return result;
}

/** A peer has `tokenize(source)`, and the means to read and make its tokens. */
export function peerOf(lexerFrom, language) {
  const peer = lexerFrom(peerRules[language] ?? realRules[language]);
  const pass = { python: indentation, go: semicolons }[language];
  return pass ? { ...peer, tokenize: (source) => pass(peer.tokenize(source), peer) } : peer;
}
