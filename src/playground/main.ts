import { isolateHistory } from "@codemirror/commands";
import { tokenTableOf } from "../adapters/codemirror.js";
import { type DialectId, dialectIds, languageOf } from "../dialects/ids.js";
import {
  type Example,
  parsePage,
  type RuleSection,
  type SpecPage,
  sectionFor,
} from "../spec/page.js";
import { Address } from "./address.js";
import type { Content } from "./content.js";
import { tokenDetails } from "./details.js";
import { byId, element } from "./dom.js";
import { changesDialect, createEditor, setDialect } from "./editor.js";
import { ExampleMenu } from "./example-menu.js";
import { OptionsForm } from "./options-form.js";
import { ruleText } from "./rule-text.js";
import { PICK, selectedIndex } from "./selection.js";
import { dialectOf, type State } from "./state.js";
import { TokenList } from "./token-list.js";
import { VerdictPanel } from "./verdict-panel.js";

const FIRST_ID: DialectId = "uexl-2026";

const { content, worker }: { content: Content; worker: string } = JSON.parse(
  byId("data").textContent,
);
const pages = new Map(
  Object.entries(content).map(([language, { page }]) => [language, parsePage(page)]),
);
const pageOf = (id: DialectId): SpecPage => pages.get(languageOf(id)) as SpecPage;
const sampleOf = (id: DialectId): State => ({ id, text: content[languageOf(id)].sample });

let settings: Omit<State, "text"> = { id: FIRST_ID };
let shownSection: RuleSection | undefined;
const state = (): State => ({ ...settings, text: editor.state.doc.toString() });

const dialectMenu = byId<HTMLSelectElement>("dialect");
const exampleMenu = new ExampleMenu((example) =>
  example ? loadExample(example) : load(sampleOf(settings.id)),
);
const address = new Address(state);
const verdicts = new VerdictPanel(worker, ({ start, end }) => select(start, end));
const optionsForm = new OptionsForm((options) => {
  settings = { id: settings.id, options };
  editor.dispatch({ effects: setDialect(dialectOf(settings)) });
});
const tokenList = new TokenList(
  () => dialectOf(settings),
  (index) => {
    const table = tokenTableOf(editor.state);
    select(table.start(index), table.end(index));
  },
);
const editor = createEditor(byId("editor"), dialectOf(settings), (update) => {
  const hasChanged = update.docChanged || changesDialect(update);
  if (hasChanged || update.selectionSet) showSelection();
  if (update.docChanged && !changesDialect(update)) exampleMenu.clearChoice();
  if (hasChanged) {
    verdicts.request(state, update.state.doc.length);
    address.saveSoon();
  }
});

function select(start: number, end: number): void {
  editor.dispatch({
    selection: { anchor: end, head: start },
    scrollIntoView: true,
    userEvent: PICK,
  });
}

function showSelection(): void {
  const table = tokenTableOf(editor.state);
  const index = selectedIndex(editor.state);
  tokenList.show(table, index);
  byId("fields").replaceChildren(...tokenDetails(editor.state, index));

  const rule = index < 0 ? undefined : table.rule(index);
  const section =
    rule === undefined ? undefined : sectionFor(pageOf(settings.id), settings.id, rule);
  byId("rule-name").textContent =
    rule === undefined ? "none" : `${rule}${section?.id ? ` in ${section.id}` : ""}`;
  if (section !== shownSection)
    byId("rule-text").replaceChildren(section ? ruleText(section, loadExample) : "");
  shownSection = section;
}

/** An edit like any other, so that undo brings back the text that it replaced. */
function load({ id, text, options }: State): void {
  settings = { id, options };
  dialectMenu.value = id;
  optionsForm.show(languageOf(id) === "segment", options);
  exampleMenu.show(languageOf(id), pageOf(id).examples);
  const { doc } = editor.state;
  const replacement = {
    changes: { from: 0, to: doc.length, insert: text },
    selection: { anchor: 0 },
    scrollIntoView: true,
  };
  editor.dispatch({
    ...(text !== doc.toString() && replacement),
    effects: setDialect(dialectOf(settings)),
    annotations: isolateHistory.of("full"),
  });
}

function loadExample({ id, input, options }: Example): void {
  load({ id, text: input, options });
}

async function loadAddress(fallback?: State): Promise<void> {
  const loaded = (await address.read()) ?? fallback;
  if (loaded) load(loaded);
  // Until something is edited, the address and any message about it stay as they are.
  address.cancel();
}

dialectMenu.append(...dialectIds.map((id) => element("option", {}, id)));
dialectMenu.onchange = () => {
  const id = dialectMenu.value as DialectId;
  const { text, options } = state();
  const isUntouched = text === sampleOf(settings.id).text;
  const keptOptions = languageOf(id) === "segment" ? options : undefined;
  load({ id, text: isUntouched ? sampleOf(id).text : text, options: keptOptions });
};
addEventListener("hashchange", () => loadAddress());
void loadAddress(sampleOf(FIRST_ID));
