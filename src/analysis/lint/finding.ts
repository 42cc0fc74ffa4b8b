// What `lint` reports.

/** A mistake in a dialect's rules. */
export interface LintFinding {
  /** `too-large` says that the check of this rule was cut short. */
  code: "shadowed" | "never-matches" | "unused-mode" | "plain-parser" | "too-large";
  /** The rule's name. For an unused mode, that of its first rule. */
  rule: string;
  /** The mode that the rule is in. */
  mode: string;
  /** What is wrong and how to mend it, safe for a terminal. */
  message: string;
  /** For `shadowed`: the rules that win in its place. */
  shadowedBy?: string[];
  /** For `shadowed`: a text that it matches, and loses. */
  example?: string;
}
