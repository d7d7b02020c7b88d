// The details of what is selected on a map or in a graph.
import type { Term } from "../../client/index.js";
import { button, type Child, fill, h } from "../dom.js";
import { explore } from "../explore/event.js";
import { XSD } from "../results/syntax.js";
import type { Run } from "../state/runs.js";
import { clipped } from "../text.js";
import { formatNumber, nameOf } from "./names.js";

export type Fact = [name: string, value: Child];

export function exploreButton(run: Run, iri: string, label: string, style = "link"): HTMLElement {
  const open = (): void => explore(element, { iri, backend: run.options.backend ?? "" });
  const element = button(label, open, { class: style, title: clipped(iri, 300) });
  return element;
}

export function termValue(run: Run, term: Term): Child {
  if (term.type === "uri") return exploreButton(run, term.value, nameOf(term));
  const isLarge =
    term.type === "literal" && term.datatype === `${XSD}integer` && /^\d{5,15}$/.test(term.value);
  return isLarge ? formatNumber(Number(term.value)) : nameOf(term);
}

export class Card {
  readonly element = h("div", { class: "picture-card", role: "group", tabindex: -1, hidden: true });
  private readonly title = h("strong", { dir: "auto", "aria-live": "polite" });

  /** `home` gets the focus back when the card closes. */
  constructor(
    private readonly home: HTMLElement,
    private readonly onClose: () => void,
  ) {
    for (const element of [this.element, home]) {
      element.addEventListener("keydown", (event) => {
        if (event.key !== "Escape" || this.element.hidden) return;
        event.stopPropagation();
        this.close();
      });
    }
  }

  show(title: string, actions: Child[], facts: Fact[]): void {
    const { element } = this;
    const hadFocus = element.matches(":focus-within");
    const focused = element.querySelector(":focus")?.getAttribute("name");
    const close = button("×", () => this.close(), {
      class: "quiet icon",
      "aria-label": "Close details",
    });
    const list = facts.flatMap(([name, value]) => [
      h("dt", { title: name }, name),
      h("dd", { dir: "auto" }, value),
    ]);
    fill(
      element,
      h("div", { class: "card-head" }, this.title, close),
      actions.some(Boolean) && h("div", { class: "card-actions" }, ...actions),
      list.length > 0 && h("dl", {}, ...list),
    );
    element.ariaLabel = this.title.textContent = title;
    element.hidden = false;
    const same = focused && element.querySelector<HTMLElement>(`[name="${focused}"]`);
    if (hadFocus) (same || element).focus({ preventScroll: true });
  }

  close(): void {
    if (this.element.hidden) return;
    if (this.element.matches(":focus-within")) this.home.focus({ preventScroll: true });
    this.element.hidden = true;
    this.onClose();
  }
}
