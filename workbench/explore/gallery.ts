// Example queries as cards under headings, with one filter for all.
import { button, fill, h } from "../dom.js";
import type { Example } from "../options.js";
import { counted } from "../text.js";

interface Card {
  item: HTMLElement;
  /** What the filter looks at. */
  text: string;
  open: () => void;
}

/** Without case and accents. */
const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export class Gallery {
  private readonly filter = h("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": "Filter examples",
  });
  private readonly status = h("span", { class: "muted", role: "status" });
  private readonly bar = h("div", { class: "gallery-bar" }, this.filter, this.status);
  readonly element = h("div", {}, this.bar);
  private readonly sections = new Map<HTMLElement, Card[]>();
  private shown: Card[] = [];
  private shortcut: HTMLElement | undefined;

  constructor() {
    this.filter.addEventListener("input", () => this.applyFilter());
    this.filter.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      // Else the key goes on to the editor, which has the focus by then.
      event.preventDefault();
      this.shown[0]?.open();
    });
  }

  /** With `shortcut`, a button of that text beside the filter leads to the section. */
  add(
    heading: string,
    examples: Example[],
    open: (example: Example) => void,
    shortcut?: string,
  ): void {
    const cards = examples.map((example): Card => {
      const { title, description, query } = example;
      const choose = (): void => open(example);
      const card = h("button", {}, h("strong", {}, title), " ", h("small", {}, description));
      card.addEventListener("click", choose);
      return {
        item: h("li", {}, card),
        text: plain(`${title} ${description} ${query}`),
        open: choose,
      };
    });
    const list = h("ul", { class: "gallery" }, ...cards.map(({ item }) => item));
    const section = h("section", {}, h("h3", {}, heading), list);
    this.sections.set(section, cards);
    this.element.append(section);
    if (shortcut) {
      this.shortcut = button(shortcut, () => {
        section.scrollIntoView();
        list.querySelector("button")?.focus({ preventScroll: true });
      });
    }
    this.applyFilter();
  }

  private applyFilter(): void {
    const words = plain(this.filter.value).split(/\s+/).filter(Boolean);
    this.shown = [];
    for (const [section, cards] of this.sections) {
      for (const { item, text } of cards) item.hidden = !words.every((word) => text.includes(word));
      const left = cards.filter(({ item }) => !item.hidden);
      section.hidden = left.length === 0;
      this.shown.push(...left);
    }
    fill(this.status, words.length > 0 ? counted(this.shown.length, "example") : this.shortcut);
  }
}
