// All the diagnostics of a source, without keeping its tokens.
import { type Range, refuseOthers } from "../checks.js";
import { Diagnoser } from "../diagnostics/diagnoser.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Lexicon } from "../engine/lexicon.js";
import { Cursor } from "./cursor.js";
import { Openings } from "./openings.js";
import { settingsFrom } from "./options.js";
import { passageOf } from "./passage.js";

export function diagnose(lexicon: Lexicon, source: string, range?: Range): Diagnostic[] {
  refuseOthers(range, ["start", "end"]);
  const { wording, conventions } = lexicon;
  const passage = passageOf(source, range, conventions);
  const cursor = (): Cursor =>
    new Cursor(
      lexicon,
      () => passage,
      settingsFrom(undefined),
      () => lexicon,
    );
  const tokens = cursor();
  const diagnoser = new Diagnoser(wording, conventions);
  const found = [...diagnoser.push(source, tokens), ...diagnoser.end()];

  const { state } = tokens.save();
  // Only an open bracket calls for a second reading, to find where it was opened.
  const again = state.layout?.brackets ? cursor() : [];
  const unclosed = new Openings(lexicon).locate(state, passage, again).diagnostics(state);
  return unclosed.length === 0 ? found : found.concat(unclosed).sort((a, b) => a.start - b.start);
}
