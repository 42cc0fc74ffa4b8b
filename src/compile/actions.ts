// Numbers a dialect's lineups, and turns its lexemes into actions, which are plain data.
import { MAX_TRANSITIONS } from "../analysis/automaton/graph.js";
import type { Model, Standing } from "../analysis/automaton/model.js";
import type { Entry } from "../core/engine/entry.js";
import { tooLarge } from "./refusals.js";
import { type Action, PLAIN_ACTION } from "./runtime/tables.js";

export interface Actions {
  /** What each lineup stands for. */
  readonly standings: readonly Standing[];
  readonly actions: readonly Partial<Action>[];
  /** By lexeme: the index of its action. */
  readonly actionOf: readonly number[];
}

export function actionsOf({ dialect, lexicon, declared, classes }: Model): Actions {
  const { lexemes, lineups } = lexicon;
  const standings: Standing[] = [];
  const modeNumbers = new Map<number | undefined, number>();
  const spentNumbers = new Map<number, number>();
  for (const mode of new Set(declared.map((each) => each.mode))) {
    let inMode: Standing[] = lineups.lastKinds.map((_, last) => ({ mode, last, spent: [] }));
    // Each rule that may match nothing doubles the mode's lineups: with it, and without.
    for (const { index } of declared.filter((each) => each.mode === mode && each.empty)) {
      spentNumbers.set(index, inMode.length);
      inMode = inMode.concat(inMode.map((each) => ({ ...each, spent: [...each.spent, index] })));
      if (inMode.length * classes.length > MAX_TRANSITIONS) throw tooLarge(dialect.id);
    }
    modeNumbers.set(mode, standings.length);
    for (const each of inMode) standings.push(each);
  }

  const actions: Partial<Action>[] = [{ kind: dialect.end }];
  const indexes = new Map<string, number>();
  function indexOf(lexeme: Entry): number {
    const { kind, skipped, error, last, pop, bracket, asTrivia } = lexeme;
    const action: Action = {
      kind,
      skipped,
      fields: error === undefined ? lexeme.fields : { error },
      last: skipped ? 0 : last,
      spent: spentNumbers.get(lexeme.original) ?? 0,
      pop,
      next: modeNumbers.get(lexeme.nextMode),
      push: modeNumbers.get(lexeme.pushedMode),
      bracket,
      asTrivia: asTrivia === undefined ? undefined : indexOf(lexemes[asTrivia] as Entry),
    };
    const own = Object.entries(action).filter(
      ([name, value]) => value !== PLAIN_ACTION[name as keyof Action],
    );
    const key = JSON.stringify(own);
    if (!indexes.has(key)) indexes.set(key, actions.push(Object.fromEntries(own)) - 1);
    return indexes.get(key) as number;
  }
  // The byte-order mark is the last lexeme, and must be the second action.
  indexOf(lexemes.at(-1) as Entry);
  return { standings, actions, actionOf: lexemes.map(indexOf) };
}
