// A finding with its code frame, and its form as text.
import type { Finding } from "./explain.js";
import { codeFrame, type Excerpt } from "./frame.js";
import { printable } from "./printable.js";

/** Plain data, fit for JSON. Its texts hold no raw control characters but the frame's line feed. */
export interface Diagnostic extends Finding {
  /** The source line, and under it carets that mark the span. */
  frame: string;
}

export function withFrame(finding: Finding, excerpt: Excerpt): Diagnostic {
  return { ...finding, frame: codeFrame(finding, excerpt) };
}

/** The options of `formatDiagnostic`. */
export interface FormatOptions {
  /** A name to put before the line and column. */
  file?: string;
  /** Use ANSI colours. */
  color?: boolean;
}

const STYLES = { place: "1", error: "1;31", warning: "1;33", hint: "36" };

/** `file:line:column: error[code]: message`, the frame and the hint, with no final line feed. */
export function formatDiagnostic(diagnostic: Diagnostic, options: FormatOptions = {}): string {
  if (typeof diagnostic?.frame !== "string") {
    throw new TypeError(
      "formatDiagnostic takes one diagnostic: an item of diagnose's list, or a failed parse's .diagnostic.",
    );
  }
  const { severity, code, message, hint, line, column, frame } = diagnostic;
  const paint = (style: keyof typeof STYLES, text: string): string =>
    options.color ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text;

  const file = options.file === undefined ? "" : `${printable(options.file)}:`;
  const [sourceLine, markerLine = ""] = frame.split("\n");
  return [
    `${paint("place", `${file}${line}:${column}:`)} ${paint(severity, `${severity}[${code}]:`)} ${message}`,
    `  ${sourceLine}`,
    `  ${markerLine.replace(/\^+/, (carets) => paint(severity, carets))}`,
    ...(hint === undefined ? [] : [`  ${paint("hint", "hint:")} ${hint}`]),
  ].join("\n");
}
