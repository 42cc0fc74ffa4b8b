import { button, byId, element } from "./dom.js";
import type { State } from "./state.js";
import type { Disagreement, Verdicts } from "./verdicts.js";

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Shows whether the grammar agrees with its twin, and with its language's other id. */
export class VerdictPanel {
  private readonly worker: Worker;
  private readonly panel = byId("verdicts");
  private isBusy = false;
  /** The latest state, if it came while the worker was busy. */
  private queued: (() => State) | undefined;

  constructor(
    workerSource: string,
    private readonly onPick: (place: Disagreement) => void,
  ) {
    this.worker = new Worker(
      URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" })),
    );
    this.worker.onmessage = ({ data }: MessageEvent<Verdicts>) =>
      this.finish(() => this.render(data));
    this.worker.onerror = ({ message }) =>
      this.finish(() =>
        this.setTwin("bad", `The comparison failed: ${message ?? "no worker may run here"}`),
      );
  }

  request(state: () => State): void {
    this.panel.ariaBusy = "true";
    this.queued = this.isBusy ? state : undefined;
    if (!this.isBusy) this.worker.postMessage(state());
    this.isBusy = true;
  }

  private finish(show: () => void): void {
    this.isBusy = false;
    if (this.queued) {
      this.request(this.queued);
    } else {
      show();
      this.panel.ariaBusy = "false";
    }
  }

  private render({ tokenCount, invalidCount, twin, sibling }: Verdicts): void {
    const invalid = invalidCount > 0 ? `, ${invalidCount.toLocaleString("en")} Invalid` : "";
    if (twin)
      this.setTwin(
        "bad",
        "Grammar and twin differ. This is a bug: please report this link. ",
        this.place(twin),
      );
    else
      this.setTwin("good", `Grammar and twin agree on ${counted(tokenCount, "token")}${invalid}`);

    byId("sibling").hidden = sibling === undefined;
    if (sibling === undefined) return;
    const { id, count, first } = sibling;
    const rest = count > first.length ? [`and ${count - first.length} more`] : [];
    byId("sibling-summary").textContent =
      count === 0 ? `${id} gives the same tokens` : `${id} differs in ${counted(count, "place")}`;
    byId("sibling-places").replaceChildren(
      ...[...first.map((place) => this.place(place)), ...rest].map((item) =>
        element("li", {}, item),
      ),
    );
  }

  private setTwin(className: "good" | "bad", ...content: (Node | string)[]): void {
    Object.assign(byId("twin"), { className }).replaceChildren(...content);
  }

  private place(place: Disagreement): HTMLElement {
    return button(place.description, () => this.onPick(place));
  }
}
