// The messages and hints of Route.
import type { Wording } from "../../core/diagnostics/explain.js";
import { quote } from "../../core/diagnostics/printable.js";

export const wording: Wording = {
  errors: {
    "angle-brackets": ({ text }) => {
      const parameter = /^<([^<>\s]{1,40})>?$/.exec(text)?.[1] ?? "name";
      return {
        message: "parameters go in braces, not angle brackets",
        hint: `write {${parameter}} for <${parameter}>`,
      };
    },
    "double-dash": ({ text }) => ({
      message: `the name ${quote(text)} has two dashes in a row`,
      hint: "join words with one dash, or put a space before an option",
    }),
    "trailing-dash": ({ text }) => ({
      message: `the name ${quote(text)} ends in a dash`,
      hint: `write ${quote(text.slice(0, -1))}, or add a word after the dash`,
    }),
  },
};
