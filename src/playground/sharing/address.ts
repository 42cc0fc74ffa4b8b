// Keeps the page's state in its address, and hands it out as a link or a command.

import { button, byId, element } from "../dom.js";
import {
  fromFragment,
  LinkTooLarge,
  MAX_FRAGMENT_LENGTH,
  type PlaygroundState,
  toFragment,
} from "../state.js";
import { commandFor } from "./command.js";

const SAVE_DELAY_MS = 300;

/** A link that inflates to more than this is opened only on request. */
const MAX_LINK_MEGABYTES = 64;

function showNotice(...content: (Node | string)[]): void {
  byId("notice").replaceChildren(...content);
}

const copy = async (text: string): Promise<boolean> =>
  (await navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  )) ?? false;

export class Address {
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts changes, so that a slow save cannot overwrite a later one. */
  private version = 0;

  constructor(
    private readonly state: () => PlaygroundState,
    private readonly load: (state: PlaygroundState) => void,
  ) {
    byId("copy-link").onclick = () => this.copyLink();
    byId("copy-command").onclick = () => this.copyCommand();
    addEventListener("hashchange", () => this.open());
  }

  /** Loads the state in the address if it has a sound one, or else the fallback. */
  async open(fallback?: PlaygroundState, maxBytes = MAX_LINK_MEGABYTES << 20): Promise<void> {
    this.cancel();
    showNotice();
    const found = location.hash === "" ? undefined : await this.read(maxBytes);
    const state = found ?? fallback;
    if (state) this.load(state);
    // Until something is edited, the address and any message about it stay as they are.
    this.cancel();
  }

  saveSoon(): void {
    this.cancel();
    this.timer = setTimeout(() => this.save(), SAVE_DELAY_MS);
  }

  private async read(maxBytes: number): Promise<PlaygroundState | undefined> {
    try {
      return await fromFragment(location.hash, maxBytes);
    } catch (error) {
      if (error instanceof LinkTooLarge) {
        showNotice(
          `This link holds more than ${MAX_LINK_MEGABYTES} MB of text, which may stall the page. `,
          button("Open it anyway", () => this.open(undefined, Infinity)),
        );
      } else {
        showNotice(
          "This link is damaged, cut short, or for a dialect that this page does not have.",
        );
      }
      return undefined;
    }
  }

  private async copyLink(): Promise<void> {
    if (!(await this.save())) return;
    const outcome = (await copy(location.href))
      ? "Link copied."
      : "The link is in the address bar; this browser would not copy it.";
    const advice =
      " It names a file on this machine. To show the case to others, copy the command.";
    showNotice(outcome + (location.protocol === "file:" ? advice : ""));
  }

  private async copyCommand(): Promise<void> {
    // Save first: a pending save would clear the message that is shown next.
    await this.save();
    const command = commandFor(this.state());
    const isCopied = await copy(command);
    showNotice(
      isCopied ? "Copied: " : "This browser would not copy the command: ",
      element("code", {}, isCopied && command.length > 200 ? `${command.slice(0, 200)}…` : command),
    );
  }

  /** Drops any save that is under way. */
  private cancel(): void {
    clearTimeout(this.timer);
    this.version++;
  }

  private async save(): Promise<boolean> {
    this.cancel();
    const { version } = this;
    const fragment = await toFragment(this.state()).catch(() => undefined);
    if (version !== this.version) return false;
    const fits = fragment !== undefined && fragment.length <= MAX_FRAGMENT_LENGTH;
    history.replaceState(null, "", fits ? fragment : "#");
    showNotice(fits ? "" : "This text is too long for a link.");
    return fits;
  }
}
