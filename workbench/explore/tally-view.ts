// One column of the overview: kinds, with their counts as bars.
import { button, fill, h, hasFocus, setAttributes } from "../dom.js";
import { countText, failure, type Lead, Naming, note, PATIENCE_MS, waiting } from "./parts.js";
import type { Source } from "./source.js";
import { type Entry, type Question, type Tally, tally } from "./tally.js";

const ROWS_AT_ONCE = 50;
const FILTER_FROM = 12;

export interface Listing {
  question: Question;
  /** What the numbers count. */
  unit: string;
  empty: string;
  /** Graphs are told apart by more than their last part. */
  showsIris?: boolean;
  /** Choices above the kinds, with a key in place of an IRI. */
  leading?: [key: string, text: string][];
  onPick: (key: string) => void;
  /** Also called for a sample that the full count will replace. */
  onEntries?: (entries: Entry[]) => void;
}

function caveat({ basis, isPartial, entries }: Tally, isCounting: boolean): string {
  if (isCounting) return "From a sample. Still counting…";
  const reason = {
    exact: "",
    void: "The endpoint did not count them all. These are the figures that it publishes (VoID).",
    sample: "The endpoint did not count them all. From samples: a number with + is a minimum.",
  }[basis];
  const rest = basis === "exact" ? `The ${entries.length} largest.` : "Some may be missing.";
  return `${reason} ${isPartial ? rest : ""}`.trim();
}

export class TallyView {
  readonly element: HTMLElement;
  readonly heading = h("h3", { tabindex: -1 });
  /** For a button below the heading. */
  readonly actions = h("div", { class: "explore-actions" });
  private readonly unit = h("small");
  private readonly filter: HTMLInputElement;
  private readonly status = h("div");
  private readonly list = h("ul", { class: "explore-tally" });
  private readonly rows = new Map<string, HTMLElement>();
  private current: { source: Source; naming: Naming; listing: Listing } | undefined;
  private entries: Entry[] = [];
  private shown = ROWS_AT_ONCE;
  private picked: string | undefined;

  /** A row of a column that `selects` stays pressed. */
  constructor(
    name: string,
    private readonly selects: boolean,
  ) {
    const label = `Filter ${name.toLowerCase()}`;
    this.filter = h("input", {
      type: "search",
      "aria-label": label,
      placeholder: label,
      hidden: true,
    });
    this.filter.addEventListener("input", () => this.render());
    this.list.addEventListener("keydown", (event) => this.onKey(event));
    this.heading.textContent = name;
    const head = h("div", { class: "explore-section-head" }, this.heading, this.unit);
    const parts = [head, this.actions, this.filter, this.status, this.list];
    this.element = h("section", { class: "explore-column", "aria-label": name }, ...parts);
  }

  async load(source: Source, listing: Listing): Promise<void> {
    if (hasFocus(this.status)) this.heading.focus();
    this.clear();
    this.current = { source, naming: new Naming(source), listing };
    this.unit.textContent = listing.unit;
    this.render();
    const show = (found: Tally, isCounting: boolean): void => {
      if (source.signal.aborted) return;
      const text = found.entries.length > 0 ? caveat(found, isCounting) : listing.empty;
      fill(this.status, text && (isCounting ? waiting(text) : note(text)));
      this.entries = found.entries;
      this.render();
      listing.onEntries?.(found.entries);
    };
    let timer: number | undefined;
    try {
      const found = await tally(source, listing.question, (sampled) => {
        timer = window.setTimeout(() => show(sampled, true), PATIENCE_MS);
      });
      show(found, false);
    } catch (error) {
      if (source.signal.aborted) return;
      fill(
        this.status,
        failure("They could not be listed.", error, () => void this.load(source, listing)),
      );
      listing.onEntries?.([]);
    } finally {
      clearTimeout(timer);
    }
  }

  clear(): void {
    this.current = undefined;
    this.entries = [];
    this.shown = ROWS_AT_ONCE;
    this.filter.value = "";
    this.filter.hidden = true;
    fill(this.list);
    fill(this.status, waiting("Counting…"));
  }

  mark(picked: string | undefined): void {
    this.picked = picked;
    const stop = this.rows.get(picked ?? "") ?? [...this.rows.values()][0];
    for (const [key, row] of this.rows) {
      const pressed = this.selects ? key === picked : undefined;
      setAttributes(row, { "aria-pressed": pressed, tabindex: row === stop ? 0 : -1 });
    }
  }

  private render(): void {
    if (!this.current) return;
    const { source, naming, listing } = this.current;
    const { labels, names } = source.target;
    const focused = [...this.rows].find(([, row]) => hasFocus(row))?.[0];
    const wanted = this.filter.value.trim().toLowerCase();
    const matching = this.entries.filter(({ iri }) =>
      [iri, names.short(iri), labels.get(iri)].some((name) => name?.toLowerCase().includes(wanted)),
    );
    this.rows.clear();
    const row = (key: string, ...content: (HTMLElement | string)[]): HTMLElement => {
      const element = button("", () => listing.onPick(key));
      fill(element, ...content);
      this.rows.set(key, element);
      return element;
    };
    const leading = (listing.leading ?? []).map(([key, text]) => row(key, h("i", {}, text)));
    const largest = this.entries[0]?.count || 1;
    const shorts = this.entries.map(({ iri }) => names.short(iri));
    const leadOf = (iri: string): Lead => {
      const short = names.short(iri);
      return listing.showsIris || shorts.indexOf(short) < shorts.lastIndexOf(short)
        ? "iri"
        : "short";
    };
    const kinds = matching.slice(0, this.shown).map((entry) => {
      const count = h("span", { class: "explore-count" }, countText(entry));
      const element = row(entry.iri, naming.name(entry.iri, leadOf(entry.iri)), " ", count);
      element.style.setProperty("--share", `${(100 * entry.count) / largest}%`);
      return element;
    });
    const next = matching[this.shown];
    const showMore = (): void => {
      this.shown += ROWS_AT_ONCE;
      this.render();
      this.rows.get(next?.iri ?? "")?.focus();
    };
    const last = next
      ? [button(`Show more (${matching.length - this.shown})`, showMore, { class: "explore-link" })]
      : wanted && matching.length === 0
        ? [note("None has that in its name.")]
        : [];
    fill(this.list, ...[...leading, ...kinds, ...last].map((element) => h("li", {}, element)));
    this.filter.hidden = this.entries.length < FILTER_FROM && !wanted;
    this.mark(this.picked);
    if (focused !== undefined) (this.rows.get(focused) ?? this.heading).focus();
  }

  /** A list is one stop for Tab, however long it is. */
  private onKey(event: KeyboardEvent): void {
    const rows = [...this.list.querySelectorAll("button")];
    const at = rows.findIndex((row) => row === event.target);
    const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: rows.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const next = rows[to];
    if (!next) return;
    for (const row of rows) row.tabIndex = row === next ? 0 : -1;
    next.focus();
  }
}
