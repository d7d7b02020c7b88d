// Cards in a corner of the page that say what a store is doing. They come and go by themselves,
// so they float: a notice would move the buttons under the user's hand.
import { button, h } from "../../workbench/dom.js";
import type { BrowserStore, Work } from "../browser/browser-store.js";
import type { StoreStatus } from "../endpoint/messages.js";

/** A suggestion that is no longer wanted ends sooner, and is not worth a word. */
const STOPPING_DELAY_MS = 500;
const AFTERWORD_MS = 8000;

function causeOf({ cause, operation }: StoreStatus): string {
  if (cause === "memory") return "Oxigraph ran out of memory.";
  if (operation === "load") return "Loading did not finish.";
  if (cause === "time") return `The ${operation} ran into the time limit.`;
  return `The cancelled ${operation} was ended.`;
}

function updatesOf({ operation, isUpdated }: StoreStatus): string {
  if (operation === "update") {
    return ` That update changed nothing${isUpdated ? "; earlier ones are kept" : ""}.`;
  }
  return isUpdated ? " Your updates are kept." : "";
}

class ActivityCard {
  private readonly text = h("p", { role: "status" });
  private readonly bar = h("progress", { "aria-label": "Progress" });
  private readonly cancel = button("Cancel", () => this.work?.cancel?.());
  private readonly element = h("div", { class: "activity" }, this.text, this.bar, this.cancel);
  private work: Work | undefined;
  private done: number | undefined;
  private phase: StoreStatus["phase"] = "ready";
  private told = "";
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    parent: Element,
    private readonly dataName: string,
  ) {
    this.render();
    parent.append(this.element);
  }

  showWork(work: Work | undefined, done: number | undefined): void {
    if (work && this.phase === "ready") this.told = "";
    this.work = work;
    this.done = done;
    this.render();
  }

  showStatus(status: StoreStatus): void {
    const before = this.phase;
    const { phase } = status;
    if (phase === before) return;
    this.phase = phase;
    this.done = undefined;
    const say = (text: string): void => {
      this.told = text;
      this.render();
    };
    clearTimeout(this.timer);
    if (phase === "stopping") {
      const text = `Ending the cancelled ${status.operation}…`;
      say("");
      this.timer = setTimeout(() => say(text), STOPPING_DELAY_MS);
    } else if (phase === "reloading") {
      say(
        `${causeOf(status)} Reloading ${this.dataName}; queries wait for that.${updatesOf(status)}`,
      );
    } else if (phase === "failed") {
      say(`Could not reload ${this.dataName}. The next query tries again.`);
    } else if (before === "reloading") {
      say(`${causeOf(status)} Reloaded ${this.dataName}.${updatesOf(status)}`);
      this.timer = setTimeout(() => say(""), AFTERWORD_MS);
    } else say("");
  }

  /** For when there is no word from the store any more. */
  clear(): void {
    clearTimeout(this.timer);
    this.phase = "ready";
    this.told = "";
    this.render();
  }

  private render(): void {
    const isRestarting = this.phase === "stopping" || this.phase === "reloading";
    const text = (isRestarting && this.told) || this.work?.label || this.told;
    // A screen reader announces every write.
    if (this.text.textContent !== text) this.text.textContent = text;
    this.element.classList.toggle("idle", !text);
    this.bar.hidden = !text || !(this.work || isRestarting);
    if (this.done) this.bar.value = this.done;
    else this.bar.removeAttribute("value");
    // Without a value, it says no more than the text.
    this.bar.setAttribute("aria-hidden", String(!this.done));
    this.cancel.hidden = !this.work?.cancel;
  }
}

export function followBrowserStore(parent: Element, store: BrowserStore): void {
  const card = new ActivityCard(parent, `"${store.endpoint.name}"`);
  store.watch(() => card.showWork(store.work, store.done));
  store.runner.watch((status) => card.showStatus(status));
}

/** Follows the store of `npm start`, whose events are at `url`. */
export function followEmbeddedStore(parent: Element, url: string): void {
  const card = new ActivityCard(parent, "the embedded store");
  let events: EventSource | undefined;
  // A browser has six connections to a server, so a window that is out of sight gives its back.
  const connect = (): void => {
    events?.close();
    card.clear();
    if (document.hidden) return;
    events = new EventSource(url);
    events.onmessage = ({ data }) => card.showStatus(JSON.parse(data as string) as StoreStatus);
    events.onerror = () => card.clear();
  };
  document.addEventListener("visibilitychange", connect);
  connect();
}
