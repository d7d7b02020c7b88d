// Small pieces that the explorer and the overview share.
import { button, type Child, fill, h } from "../dom.js";
import { clipped, messageOf } from "../text.js";
import { loadLabels } from "./labels.js";
import { split } from "../lookup/iri.js";
import type { Source } from "./source.js";

const NAME_CHARACTERS = 160;
const MESSAGE_CHARACTERS = 400;
/** A count that comes sooner is not worth showing a part first. */
export const PATIENCE_MS = 800;

/** A thing goes by its label. A class or property goes by the name that a query would use. */
export type Lead = "label" | "short" | "iri";

const letters = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");

/** A name that is too long for its line breaks between its words: `shop:has`, `Manager`. */
const breakable = (name: string): Child[] =>
  name
    .split(/(?<=[:/#_])(?!\/)|(?<=\p{Ll})(?=\p{Lu})/u)
    .flatMap((word, at) => [at > 0 && h("wbr"), word]);

export const countText = (entry: { count: number; isLowerBound: boolean }): string =>
  `${entry.count.toLocaleString("en")}${entry.isLowerBound ? "+" : ""}`;

export const note = (text: string): HTMLElement => h("p", { class: "explore-note" }, text);

export const waiting = (text: string): HTMLElement =>
  h("p", { class: "explore-note explore-waiting", role: "status" }, text);

export function failure(what: string, error: unknown, retry: () => void): HTMLElement {
  const cause = h("p", {}, clipped(messageOf(error), MESSAGE_CHARACTERS));
  const message = h("div", { role: "alert" }, h("strong", {}, what), cause);
  return h("div", { class: "explore-failure" }, message, button("Try again", retry));
}

/** Shows IRIs by short name at once, and by label when that has come. */
export class Naming {
  private pending: [iri: string, show: () => void][] = [];

  constructor(private readonly source: Source) {}

  /** Calls `show` now, and again if a label comes. Those of one task share a query. */
  watch(iri: string, show: (label: string, short: string) => void): void {
    const { labels, names } = this.source.target;
    const update = (): void =>
      show(
        clipped(labels.get(iri) ?? "", NAME_CHARACTERS),
        clipped(names.short(iri), NAME_CHARACTERS),
      );
    update();
    if (!labels.has(iri) && this.pending.push([iri, update]) === 1) {
      queueMicrotask(() => this.load());
    }
  }

  name(iri: string, lead: Lead): HTMLElement {
    const element = h("span", { class: "explore-name", title: clipped(iri, 2 * NAME_CHARACTERS) });
    this.watch(iri, (label, short) => {
      const curie = this.source.target.names.curie(iri) && short;
      const name = lead === "short" ? short : (curie ?? clipped(iri, NAME_CHARACTERS));
      const aside = letters(label) === letters(split(iri)[1]) ? "" : label;
      const [first, second] = lead === "label" && label ? [label, curie] : [name, aside];
      fill(
        element,
        h("bdi", {}, ...breakable(first)),
        second && " ",
        second && h("small", {}, h("bdi", {}, second)),
      );
    });
    return element;
  }

  private load(): void {
    const batch = this.pending.splice(0);
    const iris = batch.map(([iri]) => iri);
    void loadLabels(this.source, iris)
      // The view has gone, or can do with the names that it has.
      .catch(() => undefined)
      .then(() => batch.forEach(([, show]) => show()));
  }
}
