import { byId } from "./dom.js";
import { fromFragment, MAX_FRAGMENT_LENGTH, type State, toFragment } from "./state.js";

const SAVE_DELAY_MS = 300;

function notify(message: string): void {
  byId("notice").textContent = message;
}

/** Keeps the state in the address's fragment. */
export class Address {
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts changes, so that a slow save cannot overwrite a later one. */
  private version = 0;

  constructor(private readonly state: () => State) {
    byId("copy-link").onclick = async () => {
      if (!(await this.save())) return;
      try {
        await navigator.clipboard.writeText(location.href);
        notify("Link copied.");
      } catch {
        notify("The link is in the address bar; this browser would not copy it.");
      }
    };
  }

  /** The state in the address, if it has a sound one. */
  async read(): Promise<State | undefined> {
    this.cancel();
    notify("");
    if (location.hash === "") return undefined;
    try {
      return await fromFragment(location.hash);
    } catch {
      notify("This link is damaged or cut short, so its text could not be loaded.");
      return undefined;
    }
  }

  saveSoon(): void {
    this.cancel();
    this.timer = setTimeout(() => this.save(), SAVE_DELAY_MS);
  }

  /** Drops any save that is under way. */
  cancel(): void {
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
    notify(fits ? "" : "This text is too long for a link.");
    return fits;
  }
}
