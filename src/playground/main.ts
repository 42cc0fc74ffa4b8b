// The playground's script. It holds the chosen dialect, and passes each change in the editor on to
// the panels, to the comparison with the twin, and to the address.
import { isolateHistory } from "@codemirror/commands";
import { tokenTableOf } from "../adapters/codemirror.js";
import { type DialectId, dialectIds } from "../dialects/ids.js";
import { optionsOf } from "../dialects/registry.js";
import type { Content } from "./content.js";
import { byId, element } from "./dom.js";
import { changesDialect, createEditor, setDialect } from "./editor/editor.js";
import { pick, selectedIndex } from "./editor/selection.js";
import { builtInManual, type Manual, ownManual, stateOf } from "./manual/manual.js";
import { RuleViews } from "./manual/rule-view.js";
import { loadFailure, own } from "./own-dialect.js";
import { ExampleMenu } from "./panels/example-menu.js";
import { OptionsForm } from "./panels/options-form.js";
import { RulePanel } from "./panels/rule-panel.js";
import { TokenListPanel } from "./panels/token-list.js";
import { Address } from "./sharing/address.js";
import { dialectOf, type PlaygroundState } from "./state.js";
import { VerdictPanel } from "./verdict-panel.js";

const DEFAULT_ID: DialectId = "uexl-2026";

const content: Content = JSON.parse(byId("data").textContent);
const manuals = new Map<string, Manual>();
if (own && content.own) manuals.set(own.id, ownManual(content.own, own));
for (const id of dialectIds) manuals.set(id, builtInManual(content, id));

const manualOf = (id: string): Manual => manuals.get(id) as Manual;
const sampleOf = (id: string): PlaygroundState => ({ id, text: manualOf(id).sample });
const firstId =
  content.first !== undefined && manuals.has(content.first) ? content.first : DEFAULT_ID;
if (content.sample !== undefined) manualOf(firstId).sample = content.sample;

let settings: Omit<PlaygroundState, "text"> = { id: firstId };
let views = viewsOf(settings);
const state = (): PlaygroundState => ({ ...settings, text: editor.state.doc.toString() });

const dialectMenu = byId<HTMLSelectElement>("dialect");
const exampleMenu = new ExampleMenu((example) =>
  load(example ? stateOf(example) : sampleOf(settings.id)),
);
const address = new Address(state, load);
const verdicts = new VerdictPanel(content.worker, ({ start, end }) => select(start, end));
const rulePanel = new RulePanel();
const optionsForm = new OptionsForm((options) => {
  editor.dispatch({ effects: choose({ id: settings.id, options }) });
});
const tokenList = new TokenListPanel(
  () => views.dialect,
  (index) => {
    const table = tokenTableOf(editor.state);
    select(table.start(index), table.end(index), index);
  },
);
const editor = createEditor(byId("editor"), views.dialect, showFault, (update) => {
  const hasChanged = update.docChanged || changesDialect(update);
  if (update.docChanged && !changesDialect(update)) exampleMenu.clearChoice();
  if (hasChanged) {
    showFault(loadFailure);
    verdicts.request(state, update.state.doc.length);
    address.saveSoon();
  }
  if (hasChanged || update.selectionSet) {
    const index = selectedIndex(update.state);
    tokenList.show(tokenTableOf(update.state), index);
    rulePanel.show(views, update.state, index);
  }
});

/** The code of a user's rules may throw. */
function showFault(fault: unknown = ""): void {
  const { rule }: { rule?: unknown } = Object(fault);
  byId("fault").textContent =
    `${typeof rule === "string" ? `The rule ${rule} threw ` : ""}${fault}`;
}

function viewsOf(chosen: typeof settings): RuleViews {
  return new RuleViews(dialectOf(chosen), manualOf(chosen.id), load);
}

/** The effect that gives the editor this dialect. An unchanged one keeps its open rules open. */
function choose(chosen: typeof settings): ReturnType<typeof setDialect> {
  if (JSON.stringify(chosen) !== JSON.stringify(settings)) views = viewsOf(chosen);
  settings = chosen;
  return setDialect(views.dialect);
}

function select(start: number, end: number, index?: number): void {
  editor.dispatch({
    selection: { anchor: end, head: start },
    scrollIntoView: true,
    annotations: index === undefined ? [] : pick.of(index),
  });
}

/** Loading is an edit like any other, so that undo brings back the text that it replaced. */
function load({ id, text, options }: PlaygroundState): void {
  dialectMenu.value = id;
  optionsForm.show(optionsOf(id), options);
  exampleMenu.show(manualOf(id), dialectOf({ id }));
  const { doc } = editor.state;
  const replacement = {
    changes: { from: 0, to: doc.length, insert: text },
    selection: { anchor: 0 },
    scrollIntoView: true,
  };
  editor.dispatch({
    ...(text !== doc.toString() && replacement),
    effects: choose({ id, options }),
    annotations: isolateHistory.of("full"),
  });
}

dialectMenu.append(...[...manuals.keys()].map((id) => element("option", { value: id }, id)));
dialectMenu.onchange = () => {
  const id = dialectMenu.value;
  const { text, options } = state();
  const isUntouched = text === sampleOf(settings.id).text;
  load({
    id,
    text: isUntouched ? sampleOf(id).text : text,
    options: optionsOf(id) === optionsOf(settings.id) ? options : undefined,
  });
};
addEventListener("error", ({ error, message }) => showFault(error ?? message));
address.open(sampleOf(firstId)).catch(showFault);
