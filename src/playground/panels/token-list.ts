// The table of tokens. Only those around the selected one get rows, however many there are.

import type { Dialect } from "../../core/dialect.js";
import type { Table, TokenTable } from "../../core/drivers/table.js";
import type { Token } from "../../core/token.js";
import { legible, quoted } from "../../diagrams/labels.js";
import { byId, element } from "../dom.js";

const ROWS_EACH_WAY = 100;

export class TokenListPanel {
  private readonly grid = byId("tokens");
  private readonly rows = byId("token-rows");
  private readonly showTrivia = byId<HTMLInputElement>("show-trivia");
  private table: TokenTable | undefined;
  private selected = 0;
  /** The indices of the tokens that have rows. */
  private shown: number[] = [];

  constructor(
    private readonly dialect: () => Dialect,
    private readonly onSelect: (index: number) => void,
  ) {
    this.showTrivia.onchange = () => this.rebuild();
    this.grid.onkeydown = (event) => this.onKey(event);
    byId("earlier").onclick = () => this.go(this.walk(this.shown[0] ?? 0, -1, 1)[0]);
    byId("later").onclick = () => this.go(this.walk(this.shown.at(-1) ?? 0, 1, 1)[0]);
  }

  show(table: TokenTable, selected: number): void {
    const hasRow = table === this.table && this.shown.includes(selected);
    this.table = table;
    this.selected = selected;
    if (hasRow) this.markSelected();
    else this.rebuild();
  }

  private rebuild(): void {
    const { table, selected } = this;
    if (table === undefined) return;
    const before = this.walk(selected, -1, ROWS_EACH_WAY + 1);
    const after = this.walk(selected, 1, ROWS_EACH_WAY + 1);
    this.shown =
      selected < 0
        ? []
        : [...before.slice(0, ROWS_EACH_WAY).reverse(), selected, ...after.slice(0, ROWS_EACH_WAY)];
    byId("mode-heading").hidden = !this.hasModes();
    byId("earlier").hidden = before.length <= ROWS_EACH_WAY;
    byId("later").hidden = after.length <= ROWS_EACH_WAY;
    this.rows.replaceChildren(...this.shown.map((index) => this.row(table.token(index), index)));
    this.markSelected();
  }

  /** Up to `count` indices of listed tokens, going one way from an index. */
  private walk(from: number, step: 1 | -1, count: number): number[] {
    const table = this.table as Table;
    const found: number[] = [];
    for (let at = from + step; at >= 0 && at < table.length && found.length < count; at += step) {
      if (this.showTrivia.checked || !table.lexeme(at).skipped) found.push(at);
    }
    return found;
  }

  private row(token: Token, index: number): HTMLElement {
    const shown = /^ | $/.test(token.text) ? quoted(token.text) : legible(token.text) || "⟨empty⟩";
    const mode = this.table?.mode(index);
    const category = this.dialect().categoryOf(token, mode, this.table?.rule(index));
    return element(
      "tr",
      { id: `token-${index}`, onclick: () => this.onSelect(index) },
      element("td", { className: "muted" }, `${token.line}:${token.column}`),
      element("td", { className: `token-${category}` }, token.kind),
      ...(this.hasModes()
        ? [element("td", { className: "muted mode", title: mode ?? "" }, mode ?? "")]
        : []),
      element("td", {}, shown),
    );
  }

  private hasModes(): boolean {
    return Object.keys(this.dialect().modes).length > 0;
  }

  private markSelected(): void {
    this.rows.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    const row = this.rows.children[this.shown.indexOf(this.selected)];
    this.grid.setAttribute("aria-activedescendant", row?.id ?? "");
    if (!(row instanceof HTMLElement)) return;
    row.ariaSelected = "true";
    // Not `scrollIntoView`, which would also move a narrow page away from the editor.
    const scroller = byId("token-scroller");
    const { top, bottom } = row.getBoundingClientRect();
    const frame = scroller.getBoundingClientRect();
    if (top < frame.top + row.offsetHeight || bottom > frame.bottom) {
      scroller.scrollTop += top - frame.top - frame.height / 2;
    }
  }

  private onKey(event: KeyboardEvent): void {
    const { selected } = this;
    const targets: Record<string, () => number[]> = {
      ArrowUp: () => this.walk(selected, -1, 1),
      ArrowDown: () => this.walk(selected, 1, 1),
      PageUp: () => this.walk(selected, -1, 10),
      PageDown: () => this.walk(selected, 1, 10),
      Home: () => this.walk(-1, 1, 1),
      End: () => this.walk(this.table?.length ?? 0, -1, 1),
    };
    if (!Object.hasOwn(targets, event.key)) return;
    event.preventDefault();
    this.go(targets[event.key]?.().at(-1));
  }

  private go(index: number | undefined): void {
    if (index !== undefined) this.onSelect(index);
  }
}
