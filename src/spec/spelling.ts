// The two spellings of the notation, and how a text is written with stand-ins in each.
import { codePointName } from "../core/diagnostics/printable.js";
import { STAND_INS, withStandIns } from "../diagrams/labels.js";

export interface Spelling {
  /** The line between the parts of an example, as it is written and as it is recognised. */
  separator: string;
  separators: RegExp;
  /** What comes before a token's value or error code, in the same two forms. */
  arrow: string;
  arrows: RegExp;
  /** Finds the stand-ins, each with its brackets. */
  standIns: RegExp;
}

export const UNICODE: Spelling = {
  separator: "─".repeat(24),
  separators: /^─+\s*$/,
  arrow: "→",
  arrows: /→/,
  standIns: /⟨[^⟨⟩]*⟩/g,
};

/** It reads `→` and `⟨LF⟩` too, so that a row can be pasted from any page. `<div>` is no stand-in. */
export const ASCII: Spelling = {
  separator: "---",
  separators: /^-{3,}\s*$/,
  arrow: "->",
  arrows: /->|→/,
  standIns: new RegExp(`⟨[^⟨⟩]*⟩|<(?:${[...STAND_INS.values()].join("|")}|U\\+\\w+)>`, "g"),
};

/** A page breaks the notation. */
export class NotationError extends SyntaxError {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

const TEXTS: ReadonlyMap<string, string> = new Map(
  [...STAND_INS].map(([text, name]) => [name, text]),
);

/** Replaces each stand-in with what it stands for. */
export function readText(written: string, line: number, { standIns }: Spelling): string {
  return written.replace(standIns, (standIn) => {
    const name = standIn.slice(1, -1);
    const text = /^U\+(10|[\dA-F])?[\dA-F]{4}$/.test(name)
      ? String.fromCodePoint(Number.parseInt(name.slice(2), 16))
      : TEXTS.get(name);
    if (text !== undefined) return text;
    const [open = "", close] = [standIn[0], standIn.at(-1)];
    const advice = `write a ${open} of your own as ${open}${codePointName(open)}${close}`;
    throw new NotationError(line, `${standIn} stands for no character; ${advice}`);
  });
}

/** Gives a stand-in to what cannot be seen, to what looks like one, and to what `reserved` finds. */
export function writeText(text: string, reserved: RegExp, spelling: Spelling): string {
  const written = withStandIns(text.replaceAll("⟨", "⟨U+27E8⟩")).replace(
    reserved,
    (character) => `⟨${STAND_INS.get(character) ?? codePointName(character)}⟩`,
  );
  if (spelling === UNICODE) return written;
  return written.replace(spelling.standIns, (found) =>
    found.startsWith("<") ? `<U+003C>${found.slice(1)}` : `<${found.slice(1, -1)}>`,
  );
}

/** The name of a rule or kind, as one word that can stand between backticks. */
export const writeName = (name: string, spelling = UNICODE): string =>
  writeText(name, /[ `]|^$/g, spelling);

/** A text that has its own column in a row. */
export const writeField = (text: string, spelling: Spelling): string =>
  writeText(
    text,
    spelling === ASCII ? /^ | $|(?<= )(?:→|-(?=>))|^$/g : /^ | $|(?<= )→|^$/g,
    spelling,
  );
