// Works a dialect's automaton out ahead of time, as tables for the code in `runtime`.
import type { CharacterClass } from "../analysis/automaton/classes.js";
import { Model } from "../analysis/automaton/model.js";
import { SKIPPED_MARK } from "../core/conventions.js";
import type { Dialect } from "../core/dialect.js";
import { NONE } from "../core/unicode.js";
import { actionsOf } from "./actions.js";
import { Call } from "./call.js";
import { characterColumns } from "./characters.js";
import { assertCompilable } from "./refusals.js";
import type { Program } from "./runtime/tokenizer.js";
import { shrink } from "./shrink.js";
import { walk } from "./walk.js";

export interface Compiled {
  readonly program: { [Name in keyof Program]: Program[Name] | Call } & Pick<Program, "actions">;
  /** The rules whose `value` or `groups` is left out. */
  readonly withoutValue: readonly string[];
}

/** What stands in place of a character has a class of its own. */
const EDGES = [NONE, SKIPPED_MARK].map(
  (sample): CharacterClass => ({ sample, ranges: [[sample, sample]] }),
);

/** Throws a GrammarError for a dialect that no tables could do justice to. */
export function compile(dialect: Dialect): Compiled {
  const model = new Model(dialect, "proof");
  assertCompilable(model);
  const { layout } = dialect;
  const { alphabet } = model.automaton;
  const classes = [...EDGES, ...model.classes];
  const listed = actionsOf(model);
  const samples = classes.map(({ sample }) => sample);
  const { columns, ...transitions } = shrink(walk(model, listed, samples));
  const withColumns = classes.map((each, at) => ({ ...each, column: columns[at] as number }));
  const supplies = model.supplied.map(({ index }) => listed.actionOf[index] as number);
  return {
    program: {
      conventions: model.conventions,
      actions: listed.actions,
      ...characterColumns(alphabet, withColumns),
      ...transitions,
      ...(alphabet.looksBehind && { previous: new Call("previousAt") }),
      ...(listed.standings.length > 1 && { lineups: new Call("trackLineups") }),
      ...(layout && { layout: new Call("indented", layout.tabWidth, supplies) }),
    },
    withoutValue: [...new Set(model.declared.flatMap(({ value, rule }) => (value && rule) ?? []))],
  };
}
