// Puts the core's indentation between a reader and the loop.
import { beginLine, endInput, FIRST_LINE, pass } from "../../core/grammar/rules/indentation.js";
import { afterBracket, afterOwed } from "../../core/lexer-state.js";
import type { Machine } from "./machine.js";
import type { Reader } from "./reader.js";
import { type Action, END } from "./tables.js";
import type { LayoutReader } from "./tokenizer.js";

/** `supplies` are the actions of the tokens that the layout may owe. */
export const indented =
  (tabWidth: number, supplies: readonly number[]) =>
  ({ actions, tables }: Machine, reader: Reader, text: string, from: number): LayoutReader => {
    const { lineEnds } = tables.conventions;
    let state = FIRST_LINE;
    /** Where the trivia before the line's first token begins. */
    let lineFrom = from;

    function supply(token: number, start: number): Action {
      reader.end = start;
      state = afterOwed(state);
      return actions[supplies[token] as number] as Action;
    }

    return (start, lineup) => {
      if (state.owed) return supply(state.owed.token, start);
      let action = reader.read(start, lineup);
      if (action.asTrivia !== undefined && (state.place !== "tokens" || state.brackets > 0)) {
        action = actions[action.asTrivia] as Action;
      }
      if (action.skipped) return action;

      if (action === actions[END]) state = endInput(state);
      else if (state.place !== "tokens") {
        // Blanks at the very end are no indentation, even if an empty token follows them.
        const measured =
          start === text.length
            ? endInput(state)
            : pass(state, text, lineFrom, start, false, lineEnds, tabWidth);
        state = measured.owed ? measured : beginLine(measured);
      }
      // The lexeme is then read again, since `after` may ask for the token that is owed.
      if (state.owed) return supply(state.owed.token, start);

      if (action.asTrivia !== undefined) {
        state = pass(state, text, start, reader.end, true, lineEnds, tabWidth);
        lineFrom = reader.end;
      } else if (action.bracket !== 0) state = afterBracket(state, action.bracket);
      return action;
    };
  };
