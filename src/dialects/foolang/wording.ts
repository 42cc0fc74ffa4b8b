// The messages and hints of Foolang.
import type { Wording } from "../../core/diagnostics/explain.js";

export const wording: Wording = {
  errors: {
    "unterminated-comment": () => ({
      message: "this block comment is never closed",
      hint: "end it with ---, or begin a line comment with just two dashes",
    }),
    "unterminated-quote": ({ text }) =>
      text.startsWith('"""')
        ? { message: "this block string is never closed", hint: 'end it with """' }
        : { message: "this string is never closed", hint: 'end it with "' },
  },
};
