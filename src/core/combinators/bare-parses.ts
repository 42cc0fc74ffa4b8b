// A *bare* parse is one begun by `.parse()` of a parser that `P` made, which does not say when it
// begins or ends. So its state is found by its text, and is kept until too many others have come.
import { ParseState } from "./parse-state.js";

/** What a state weighs besides its text, in characters. */
const ENTRY_WEIGHT = 256;
const MIN_CAPACITY = 1 << 22;
const MAX_MIDWAY = 256;

/**
 * Whether a parse stands in a mode or a block, short of its end. Its state is kept: a `.map` callback
 * may be parsing other texts, and the text alone cannot say which mode to go on in.
 */
const isMidway = ({ history, latest, text }: ParseState): boolean =>
  history.lexers.length > 0 && latest?.end !== text.length;

export class BareParses {
  private byText = new Map<string, ParseState>();
  private latest: ParseState | undefined = undefined;
  private weight = 0;
  private heaviest = 0;

  find(text: string): ParseState | undefined {
    if (this.latest?.text === text) return this.latest;
    const parse = this.byText.get(text);
    if (parse === undefined) return undefined;
    // Makes this very string the key: a look-up by an equal copy compares every character.
    this.byText.delete(text);
    return this.enter(text, parse);
  }

  begin(text: string): ParseState {
    // The capacity grows with the largest text, so that indexing that text again stays a small cost.
    if (this.weight > Math.max(MIN_CAPACITY, 16 * this.heaviest)) {
      const kept = [...this.byText].filter(([, parse]) => isMidway(parse));
      this.byText = new Map(kept.slice(-MAX_MIDWAY));
      this.weight = this.heaviest = 0;
    }
    this.weight += text.length + ENTRY_WEIGHT;
    this.heaviest = Math.max(this.heaviest, text.length);
    return this.enter(text, new ParseState(text));
  }

  private enter(text: string, parse: ParseState): ParseState {
    this.byText.set(text, parse);
    this.latest = parse;
    return parse;
  }
}
