// The panel with two tabs: the selected token with its rule, or the list of all rules.
import type { EditorState } from "@codemirror/state";
import { tokenTableOf } from "../../adapters/codemirror.js";
import { byId } from "../dom.js";
import type { RuleViews } from "../manual/rule-view.js";
import { explanation, tokenDetails } from "./token-details.js";

const TABS = ["token", "rules"];

export class RulePanel {
  private shown:
    | { views: RuleViews; mode?: string | undefined; rule?: string | undefined }
    | undefined;

  constructor() {
    for (const chosen of TABS) {
      byId(`${chosen}-tab`).onclick = () => {
        for (const tab of TABS) {
          byId(`${tab}-tab`).ariaPressed = String(tab === chosen);
          byId(`${tab}-view`).hidden = tab !== chosen;
        }
      };
    }
  }

  show(views: RuleViews, state: EditorState, index: number): void {
    const table = tokenTableOf(state);
    const [mode, rule] = index < 0 ? [] : [table.mode(index), table.rule(index)];
    const before = this.shown;
    this.shown = { views, mode, rule };
    if (views !== before?.views) byId("rule-list").replaceChildren(...views.all());
    if (views !== before?.views || mode !== before.mode || rule !== before.rule) {
      const hasRule = mode !== undefined && rule !== undefined;
      byId("rule-name").textContent = hasRule ? views.titleOf(rule) : "none";
      const otherwise = mode === undefined ? views.layout() : [];
      byId("rule-text").replaceChildren(...(hasRule ? views.one(mode, rule) : otherwise));
    }
    byId("fields").replaceChildren(...tokenDetails(state, index));
    byId("why").replaceChildren(...explanation(views.dialect, state, index));
  }
}
