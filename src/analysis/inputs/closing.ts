// Makes a text valid by closing the modes and brackets that it leaves open. Real lexers also want
// each bracket closed by its own sort, and no closer alone, although a layout only counts them.
import { whole } from "../../core/engine/piece.js";
import type { ModeStack } from "../../core/lexer-state.js";
import { accepts, type Model } from "../automaton/model.js";
import { stepsOf } from "../automaton/steps.js";

/** What closing needs to know of a dialect's routes. */
export interface Ways {
  readonly model: Model;
  readonly examples: ReadonlyMap<number, { readonly token: string }>;
  wayTo(isWanted: (modes: ModeStack) => boolean, from: ModeStack): string[] | undefined;
}

const BRACKETS = "([{<>}])";

/** The other half of a usual bracket. Any other text stays as it is. */
export const mirrored = (text: string): string =>
  [...text]
    .reverse()
    .map((each) => (BRACKETS.includes(each) ? BRACKETS.at(~BRACKETS.indexOf(each)) : each))
    .join("");

interface Survey {
  /** The brackets that are open at the end, and the closers that closed nothing. */
  readonly open: { text: string; start: number }[];
  readonly unopened: string[];
  /** At the end. None if the text has an error, or a bracket that another sort closes. */
  modes: ModeStack | undefined;
}

function surveyOf({ lexicon }: Model, source: string): Survey {
  const survey: Survey = { open: [], unopened: [], modes: undefined };
  for (const { lexeme, start, end, before } of stepsOf(lexicon, whole(source))) {
    if (lexeme?.error !== undefined) break;
    if (lexeme === undefined) survey.modes = before.modes;
    if (!lexeme?.bracket) continue;
    const text = source.slice(start, end);
    const opener = lexeme.bracket < 0 ? survey.open.pop()?.text : text;
    if (lexeme.bracket > 0) survey.open.push({ text, start });
    else if (opener === undefined) survey.unopened.push(text);
    else if ([opener, text].every((each) => BRACKETS.includes(each)) && mirrored(opener) !== text)
      break;
  }
  return survey;
}

/** The bracket that goes with one of the given sign: its mirror image, or else any of the other sign. */
function partnerOf({ model, examples }: Ways, text: string, sign: number): string {
  if (BRACKETS.includes(text)) return mirrored(text);
  const others = [...examples]
    .filter(([index]) => model.declared[index]?.bracket === -sign)
    .map(([, { token }]) => token);
  return (
    others.find((each) => each === mirrored(text)) ??
    others.find((each) => each === mirrored(text).charAt(0)) ??
    others[0] ??
    ""
  );
}

/** The brackets that must come before a text, for its closers to close something. */
export function openersFor(ways: Ways, text: string): string {
  const { unopened } = ways.model.lexicon.layout ? surveyOf(ways.model, text) : { unopened: [] };
  return unopened
    .map((closer) => partnerOf(ways, closer, -1))
    .reverse()
    .join("");
}

/** What must follow a text for it to be valid, with `joint` before each token; or nothing, if that is not found. */
export function closingOf(ways: Ways, body: string, joint: string): string | undefined {
  let text = body;
  // Each round must close something.
  for (let depth = Infinity; ; ) {
    const { open, unopened, modes } = surveyOf(ways.model, text);
    if (modes === undefined || unopened.length > 0 || open.length + depthOf(modes) >= depth)
      return undefined;
    depth = open.length + depthOf(modes);
    const [bracket, { opening }] = [open.at(-1), modes];
    if (depth === 0) return accepts(ways.model.dialect, text) ? text.slice(body.length) : undefined;
    const closers =
      bracket && bracket.start > (opening?.start ?? -1)
        ? [partnerOf(ways, bracket.text, 1)]
        : (ways.wayTo((each) => depthOf(each) < depthOf(modes), modes) ?? []);
    text = [text, ...closers].join(joint);
  }
}

const depthOf = ({ opening }: ModeStack): number => (opening ? 1 + depthOf(opening.below) : 0);
