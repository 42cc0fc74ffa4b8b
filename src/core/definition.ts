// Checks a definition as a whole, and works out the one that `extend` asks for.
import { checkKeys } from "./checks.js";
import { NO_CONTEXT } from "./combinators/scope.js";
import { COLUMN_UNITS, type Conventions, USUAL } from "./conventions.js";
import { mergeWording } from "./diagnostics/explain.js";
import type {
  AnyChanges,
  Definition,
  Dialect,
  Extension,
  ModeChanges,
  ModeSet,
} from "./dialect.js";
import type { CheckedDefinition } from "./engine/lexicon.js";
import { GrammarError } from "./errors.js";
import {
  adoptRules,
  changeRules,
  MAIN,
  type RuleSet,
  ruleError,
} from "./grammar/rules/rule-set.js";
import { frozen } from "./plain-data.js";

export type AnyDefinition = Definition<RuleSet, string | null, ModeSet>;
export type AnyExtension = Extension<RuleSet, RuleSet, string, ModeChanges>;

/** The settings that `extend` keeps unless it is given others. */
const INHERITED = ["lineEnds", "byteOrderMark", "columns", "match", "layout", "context"] as const;
const SETTINGS = ["id", "modes", "wording", ...INHERITED];
const CHANGES = ["add", "before", "replace", "remove"];

type Checked = CheckedDefinition & Pick<Dialect, "modes" | "wording" | "match">;

export function checked(definition: AnyDefinition): Checked {
  checkKeys("defineDialect", definition, ["rules", "end", ...SETTINGS]);
  const { id, rules, end = "EOF", match = "first", layout } = definition;
  if (typeof id !== "string" || typeof rules !== "object" || rules === null) {
    throw new GrammarError(
      'A dialect needs an id and rules: defineDialect({ id: "…", rules: { … } }).',
    );
  }
  if (match !== "first" && match !== "longest") throw faultIn(id, 'match is "first" or "longest".');
  if (layout !== undefined && typeof layout?.beginLine !== "function") {
    throw faultIn(id, "make the layout with indentation({ … }).");
  }
  const conventions = conventionsOf(definition);
  const context = frozen(definition.context);
  const home = { conventions, context: context === undefined ? NO_CONTEXT : ([context] as const) };
  const sets = Object.entries({ [MAIN]: rules, ...checkedModes(id, definition.modes) });
  const names = sets.map(([mode]) => mode);
  const modes = Object.fromEntries(
    sets.map(([mode, set]) => [mode, adoptRules({ id, mode }, set, names, home)]),
  );
  const wording = mergeWording(layout?.wording, definition.wording);
  const declaration = { id, modes, end, conventions, wording, match, layout, context };
  checkKinds(declaration);
  return declaration;
}

const faultIn = (id: string, problem: string) => new GrammarError(`Dialect "${id}": ${problem}`);

/** Refuses a kind that `after`, `notAfter` or the layout names, but that no rule gives. */
function checkKinds({ id, modes, layout, end }: Checked): void {
  const lexemes = Object.entries(modes).flatMap(([mode, rules]) =>
    Object.values(rules).flatMap((rule) => rule.lexemes.map((each) => [each, mode] as const)),
  );
  const kinds = new Set(lexemes.flatMap(([{ kind, skipped }]) => (skipped ? [] : kind)));
  const unknown = (named: readonly string[]): string | undefined => {
    const at = named.findIndex((kind) => !kinds.has(kind));
    return at < 0
      ? undefined
      : `names the kind "${named[at]}", which no rule gives, unless as trivia. Name one of: ${[...kinds].join(", ")}.`;
  };
  if (layout !== undefined) {
    const problem = unknown([layout.newline, ...layout.open, ...layout.close]);
    if (problem !== undefined) throw faultIn(id, `its layout ${problem}`);
    for (const kind of [layout.indent, layout.dedent]) {
      if (kinds.has(kind) || kind === end) {
        throw faultIn(id, `its layout makes the kind "${kind}", so nothing else may. Rename one.`);
      }
      kinds.add(kind);
    }
  }
  kinds.add("Invalid");
  for (const [{ rule, after = [], notAfter = [] }, mode] of lexemes) {
    const problem = unknown([...after, ...notAfter]);
    if (problem !== undefined) throw ruleError({ id, mode }, rule as string, `it ${problem}`);
  }
}

export function extended(base: Dialect, changes: AnyExtension): AnyDefinition {
  checkKeys("extend", changes, [...CHANGES, ...SETTINGS, "everyMode"]);
  const { id = `${base.id}+`, everyMode } = changes;
  const sets = new Map<string, RuleSet>(Object.entries(base.modes));
  for (const [mode, own] of Object.entries(checkedModes(id, changes.modes))) {
    checkKeys(`extend, for the mode "${mode}",`, own, CHANGES);
    sets.set(mode, changeRules({ id, mode }, sets.get(mode) ?? {}, own));
  }
  sets.set(MAIN, changeRules({ id, mode: MAIN }, base.rules, changes));
  if (everyMode !== undefined) changeEveryMode(id, sets, everyMode);

  const { [MAIN]: rules = {}, ...modes } = Object.fromEntries(sets);
  const setting = (name: (typeof INHERITED)[number]) =>
    [name, changes[name] === undefined ? base[name] : changes[name]] as const;
  const wording = mergeWording(base.wording, changes.wording);
  return {
    ...Object.fromEntries(INHERITED.map(setting)),
    id,
    rules,
    modes,
    end: base.end,
    wording,
  };
}

/** A rule is replaced or removed in the modes that have it. Some mode must. */
function changeEveryMode(id: string, sets: Map<string, RuleSet>, changes: AnyChanges): void {
  checkKeys("extend, for everyMode,", changes, CHANGES);
  const { replace = {}, remove = [] } = changes;
  const names = new Set([...sets.values()].flatMap(Object.keys));
  for (const [mode, rules] of sets) {
    const applies = (name: string): boolean => Object.hasOwn(rules, name) || !names.has(name);
    const own = {
      ...changes,
      replace: Object.fromEntries(Object.entries(replace).filter(([name]) => applies(name))),
      remove: Array.isArray(remove) ? remove.filter(applies) : remove,
    };
    sets.set(mode, changeRules({ id, mode }, rules, own));
  }
}

function checkedModes<Mode>(
  id: string,
  modes: Readonly<Record<string, Mode>> = {},
): Readonly<Record<string, Mode>> {
  for (const [name, mode] of Object.entries(modes)) {
    const refuse = (problem: string) =>
      new GrammarError(`Dialect "${id}", mode "${name}": ${problem}`);
    if (name === MAIN) throw refuse('that is the mode of "rules". Put it outside "modes".');
    if (/^\d+$/.test(name))
      throw refuse("JavaScript reorders numeric keys. Begin the name with a letter.");
    if (typeof mode !== "object" || mode === null)
      throw refuse("a mode is an object of named rules.");
  }
  return modes;
}

function conventionsOf({ id, ...given }: AnyDefinition): Conventions {
  const { byteOrderMark = true, columns = "codepoint" } = given;
  if (!COLUMN_UNITS.includes(columns)) throw faultIn(id, 'columns is "codepoint" or "utf16".');
  const ends = [...(given.lineEnds ?? "\n")];
  if (
    ends.some((each) => !/^[\0-\ud7ff\ue000-\uffff]$/.test(each)) ||
    typeof byteOrderMark !== "boolean"
  ) {
    throw new GrammarError(
      `Dialect "${id}": lineEnds lists single characters up to U+FFFF, as in "\\n\\r", where CRLF ends one line; and byteOrderMark is true or false.`,
    );
  }
  const lineEnds = ends.join("");
  const isUsual = lineEnds === USUAL.lineEnds && byteOrderMark && columns === USUAL.columns;
  return isUsual ? USUAL : { lineEnds, byteOrderMark, columns };
}
