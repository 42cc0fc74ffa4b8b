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
  /** For `shadowed`: a text that it matches, and loses; or only how one may begin, if lint cannot see all of the rule. */
  example?: string;
}

/** A likely mistake: the dialect works, but probably not as its writer meant. */
export interface LintWarning {
  /** What sort of mistake it is. */
  code:
    | "range-in-list"
    | "source-anchor"
    | "needs-unicode"
    | "ignored-group"
    | "fixed-item"
    | "numbered-kinds"
    | "empty-table"
    | "function-fields"
    | "duplicate"
    | "cuts-short"
    | "never-left"
    | "skips-newline"
    | "unused-wording";
  /** Tells it from a finding. */
  warning: true;
  /** The rule's name. For a mode that is never left, that of its first rule; for a wording, empty. */
  rule: string;
  /** The mode that the rule is in; of several, the first. */
  mode: string;
  /** What looks wrong and how to mend it, safe for a terminal. */
  message: string;
  /** For `cuts-short`: a text that is cut in two. */
  example?: string;
}
