// The loop of a compiled module. Modes and the layout are handed to it, so that a module whose
// dialect has neither carries no code for them.
import { assertText, refuseOthers } from "../../core/checks.js";
import { startsWithByteOrderMark } from "../../core/conventions.js";
import { Locator, SOURCE_START } from "../../core/positions.js";
import type { KindToken } from "../../core/token.js";
import { sliceOf } from "../../core/unicode.js";
import { type Machine, unpack } from "./machine.js";
import { Reader } from "./reader.js";
import { type Action, END, SKIP_MARK, type Tables } from "./tables.js";

/** Gives the next lineup after each action. */
export type LineupTracker = (action: Action, isEmpty: boolean) => number;

/** Reads in the reader's place, and may give a token of the layout first, which is empty. */
export type LayoutReader = (start: number, lineup: number) => Action;

/** Each of the two makes what serves for one source. */
export interface Program extends Tables {
  readonly lineups?: () => LineupTracker;
  readonly layout?: (machine: Machine, reader: Reader, text: string, from: number) => LayoutReader;
}

export type Tokenize<Kept, Skipped> = <Asked extends boolean = false>(
  source: string,
  options?: { trivia?: Asked },
) => (Kept | (true extends Asked ? Skipped : never))[];

export function tokenizer<Kept, Skipped>(program: Program): Tokenize<Kept, Skipped> {
  const machine = unpack(program);
  const { actions } = machine;
  const { conventions } = program;

  return (source, options) => {
    assertText(source);
    refuseOthers(options, ["trivia"]);
    const trivia = options?.trivia;
    const tokens: KindToken<string>[] = [];
    const locator = new Locator(source, SOURCE_START, conventions);
    const reader = new Reader(machine, source);
    let start = startsWithByteOrderMark(source, conventions) ? 1 : 0;
    if (start > 0 && trivia) {
      tokens.push(tokenOf(actions[SKIP_MARK] as Action, source, 0, 1, locator));
    }
    const nextLineup = program.lineups?.();
    const layout = program.layout?.(machine, reader, source, start);

    for (let lineup = 0; ; ) {
      const action = layout ? layout(start, lineup) : reader.read(start, lineup);
      const { end } = reader;
      if (action.kind !== null && (trivia || !action.skipped)) {
        tokens.push(tokenOf(action, source, start, end, locator));
      }
      if (action === actions[END]) return tokens as Kept[];
      if (nextLineup) lineup = nextLineup(action, start === end);
      start = end;
    }
  };
}

function tokenOf(
  action: Action,
  source: string,
  start: number,
  end: number,
  at: Locator,
): KindToken<string> {
  const { fields } = action;
  const kind = action.kind as string;
  const column = at.moveTo(start);
  const token = { kind, text: sliceOf(source, start, end), start, end, line: at.line, column };
  return fields ? Object.assign(token, fields) : token;
}
