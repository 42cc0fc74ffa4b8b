// Shows whether the grammar agrees with its twin, and with its language's other id.
import { counted } from "../fuzz/report/counted.js";
import { button, byId, element } from "./dom.js";
import { MAX_CHECKED_LENGTH, type PlaygroundState } from "./state.js";
import type { Disagreement, Verdicts } from "./verdicts.js";

const CHARACTERS_PER_MS = 2000;

/** After this long the panel says that it is waiting, and the next edit replaces the worker. */
const SLOW_MS = 1500;

export class VerdictPanel {
  private readonly workerUrl: string;
  private worker: Worker | undefined;
  private readonly panel = byId("verdicts");
  private timer: ReturnType<typeof setTimeout> | undefined;
  private slowTimer: ReturnType<typeof setTimeout> | undefined;
  private isSlow = false;
  /** How many states the worker has yet to answer. Only the answer to the last is shown. */
  private unanswered = 0;

  constructor(
    workerSource: string,
    private readonly onPick: (place: Disagreement) => void,
  ) {
    this.workerUrl = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
  }

  /** Waits for a pause in typing, and the longer the text, the longer the pause. */
  request(state: () => PlaygroundState, length: number): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const isTooLong = length > MAX_CHECKED_LENGTH;
    if (this.isSlow || isTooLong) this.dropWorker();
    this.panel.ariaBusy = String(!isTooLong);
    if (isTooLong) {
      this.setTwin(
        "muted",
        `This text has more than ${counted(MAX_CHECKED_LENGTH, "character")}, so it is not compared with the twin. `,
        button("Compare it anyway", () => this.request(state, 0)),
      );
    } else {
      this.timer = setTimeout(() => this.send(state()), length / CHARACTERS_PER_MS);
    }
  }

  private send(state: PlaygroundState): void {
    this.timer = undefined;
    this.worker ??= this.startWorker();
    this.worker.postMessage(state);
    if (this.unanswered++ > 0) return;
    this.slowTimer = setTimeout(() => {
      this.isSlow = true;
      this.setTwin("muted", "Still comparing…");
    }, SLOW_MS);
  }

  private startWorker(): Worker {
    const worker = new Worker(this.workerUrl);
    worker.onmessage = ({ data }: MessageEvent<Verdicts | string>) => this.finish(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.finish(event.message ?? "no worker may run here");
    };
    return worker;
  }

  /** A user's twin may never return. */
  private dropWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.unanswered = 0;
    this.stopWaiting();
  }

  private stopWaiting(): void {
    clearTimeout(this.slowTimer);
    this.isSlow = false;
  }

  /** Takes the verdicts, or the reason why there are none. */
  private finish(answer: Verdicts | string): void {
    this.unanswered = Math.max(0, this.unanswered - 1);
    if (this.unanswered > 0) return;
    this.stopWaiting();
    if (this.timer !== undefined) return;
    if (typeof answer === "string") this.setTwin("bad", `The comparison failed: ${answer}`);
    else this.render(answer);
    this.panel.ariaBusy = "false";
  }

  private render({ tokenCount, invalidCount, twin, sibling }: Verdicts): void {
    const invalid = invalidCount > 0 ? `, ${invalidCount.toLocaleString("en")} Invalid` : "";
    const tokens = counted(tokenCount, "token") + invalid;
    if (twin === "none") {
      this.setTwin(
        "muted",
        `${tokens}. There is no twin: export one as "twin", or name it with --twin.`,
      );
    } else if (twin === "agrees") {
      this.setTwin("good", `Grammar and twin agree on ${tokens}`);
    } else {
      this.setTwin("bad", "Grammar and twin differ, so one of them has a bug. ", this.place(twin));
    }

    if (sibling === undefined) return;
    byId("sibling").hidden = false;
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

  private setTwin(className: "good" | "bad" | "muted", ...content: (Node | string)[]): void {
    Object.assign(byId("twin"), { className }).replaceChildren(...content);
    byId("sibling").hidden = true;
  }

  private place(place: Disagreement): HTMLElement {
    return button(place.description, () => this.onPick(place));
  }
}
