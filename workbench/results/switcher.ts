import { button, fill, h, setAttributes } from "../dom.js";
import { messageOf } from "../text.js";
import type { View } from "./view.js";

export interface Choice {
  label: string;
  /** Its button's name, where the label alone would be unclear. */
  name?: string;
  /** Called when it is first shown, and again after a failure. */
  create: () => View | Promise<View>;
}

interface Entry extends Choice {
  button: HTMLElement;
  view?: View;
  isLoading?: boolean;
}

/** Shows one of a run's views at a time. Each keeps its state while another is shown. */
export class Switcher {
  /** For the bar above. */
  readonly buttons = h("div", { class: "switcher", role: "group", "aria-label": "View" });
  readonly element = h("div", { class: "views" });
  private readonly entries = new Map<string, Entry>();
  private current: Entry | undefined;
  private isDisposed = false;

  /** `onShow` hears whether the user chose the view. */
  constructor(private readonly onShow: (label: string, isChosen: boolean) => void) {
    this.buttons.hidden = true;
  }

  add(choice: Choice): void {
    const attributes = { "aria-pressed": false, "aria-label": choice.name };
    const control = button(choice.label, () => this.show(choice.label, true), attributes);
    this.entries.set(choice.label, { ...choice, button: control });
    this.buttons.append(control);
    this.buttons.hidden = this.entries.size < 2;
  }

  show(label: string, isChosen = false): void {
    const entry = this.entries.get(label);
    if (!entry) return;
    const isShown = entry === this.current && entry.view;
    this.current = entry;
    for (const other of this.entries.values()) {
      setAttributes(other.button, { "aria-pressed": other === entry });
    }
    this.onShow(label, isChosen);
    if (!isShown) void this.present(entry);
  }

  /** To be called when the element is back on the page. */
  shown(): void {
    if (this.current?.view) void this.present(this.current);
  }

  dispose(): void {
    this.isDisposed = true;
    for (const { view } of this.entries.values()) view?.dispose?.();
  }

  private async present(entry: Entry): Promise<void> {
    if (!entry.view) fill(this.element, h("p", { class: "empty", role: "status" }, "Loading…"));
    if (entry.isLoading) return;
    try {
      entry.isLoading = true;
      const made = entry.view ?? entry.create();
      const view = (entry.view = made instanceof Promise ? await made : made);
      if (this.isDisposed) return view.dispose?.();
      if (entry !== this.current) return;
      if (this.element.firstChild !== view.element) fill(this.element, view.element);
      if (this.element.isConnected) view.shown?.();
    } catch (error) {
      entry.view?.dispose?.();
      entry.view = undefined;
      if (entry === this.current) fill(this.element, this.renderFailure(entry, error));
    } finally {
      entry.isLoading = false;
    }
  }

  private renderFailure({ label, button: control }: Entry, error: unknown): HTMLElement {
    const retry = (): void => {
      control.focus();
      this.show(label);
    };
    return h(
      "div",
      { class: "banner failure", role: "alert" },
      h(
        "p",
        {},
        h("strong", {}, `The view "${label}" could not be shown.`),
        ` ${messageOf(error)}`,
      ),
      button("Try again", retry),
    );
  }
}
