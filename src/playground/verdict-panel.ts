import { button, byId, element } from "./dom.js";
import type { State } from "./state.js";
import type { Disagreement, Verdicts } from "./verdicts.js";

const CHARACTERS_PER_MS = 2000;

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Shows whether the grammar agrees with its twin, and with its language's other id. */
export class VerdictPanel {
  private readonly worker: Worker;
  private readonly panel = byId("verdicts");
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** How many states the worker has yet to answer. Only the answer to the last is shown. */
  private unanswered = 0;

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

  /** Waits for a pause in typing, and the longer the text, the longer the pause. */
  request(state: () => State, length: number): void {
    this.panel.ariaBusy = "true";
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.unanswered++;
      this.worker.postMessage(state());
    }, length / CHARACTERS_PER_MS);
  }

  private finish(show: () => void): void {
    this.unanswered = Math.max(0, this.unanswered - 1);
    if (this.unanswered > 0 || this.timer !== undefined) return;
    show();
    this.panel.ariaBusy = "false";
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
