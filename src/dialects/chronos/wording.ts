// The messages and hints of Chronos.
import { unexpectedCharacter, type Warning, type Wording } from "../../core/diagnostics/explain.js";
import type { Token } from "../../core/token.js";

const touch = (kind: string, token: Token, previous: Token): boolean =>
  token.kind === kind && previous.kind === kind && previous.end === token.start;

function splitNumber(token: Token, previous: Token): Warning | undefined {
  if (!touch("NUMBER", token, previous)) return undefined;
  return {
    code: "number-split",
    message: "a number has at most 19 digits, so a new number begins here",
    span: token,
  };
}

function attemptedComment(token: Token, previous: Token): Warning | undefined {
  if (!touch("SLASH", token, previous)) return undefined;
  return {
    code: "no-comments",
    message: "plain chronos has no comments, so this is two slashes",
    hint: "the dialect chronos-extended has // comments",
    span: { ...previous, end: token.end },
  };
}

const extendedOnly = new Map([
  ['"', "strings"],
  ["!", "the operator !"],
  ["%", "the operator %"],
  ["|", "the operator ||"],
]);

export const plainWording: Wording = {
  errors: {
    "invalid-character": (token) => {
      const feature = extendedOnly.get(token.text);
      const hint = feature && `the dialect chronos-extended has ${feature}`;
      return { ...unexpectedCharacter(token), hint };
    },
  },
  warn: (token, previous) => splitNumber(token, previous) ?? attemptedComment(token, previous),
};

export const extendedWording: Wording = {
  errors: {
    "invalid-character": unexpectedCharacter,
    "unterminated-quote": () => ({ message: "this string is never closed", hint: 'end it with "' }),
  },
  warn: splitNumber,
};
