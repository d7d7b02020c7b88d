// What the explorer shows of one IRI.
import type { Term } from "../../client/index.js";
import { button, fill, h, hasFocus } from "../dom.js";
import { clipped, isWebAddress } from "../text.js";
import { linksQuery, propertyQuery } from "./first-query.js";
import { bestText } from "../lookup/languages.js";
import { DESCRIPTIONS } from "./labels.js";
import { type Group, type Side, TYPES } from "./links.js";
import { failure, waiting } from "./parts.js";
import { showSide } from "./side-view.js";
import { type Layout, textOf } from "./source.js";
import { match } from "../lookup/sparql.js";
import { longText, type PageContext } from "./values.js";

const MOST_TYPES = 6;
const IRI_CHARACTERS = 500;

const HEADINGS = { outgoing: "Outgoing", incoming: "Incoming" };

export class Page {
  readonly element = h("div", { class: "explore-page" });
  readonly heading = h("h2", { tabindex: -1, dir: "auto" });
  private readonly summary = h("div", { class: "explore-summary" });
  private readonly body = h("div");

  constructor(
    private readonly context: PageContext,
    private readonly iri: string,
  ) {
    const shown = clipped(iri, IRI_CHARACTERS);
    const web = {
      href: iri,
      target: "_blank",
      rel: "noopener noreferrer",
      title: "Open on the web",
    };
    const arrow = h("span", { "aria-hidden": true }, "\u00A0↗");
    const address = isWebAddress(iri) ? h("a", web, shown, arrow) : shown;
    this.heading.textContent = clipped(context.source.target.names.short(iri), IRI_CHARACTERS);
    fill(
      this.element,
      this.heading,
      h("p", { class: "explore-iri" }, address),
      this.summary,
      this.body,
    );
    void this.load();
  }

  private async load(): Promise<void> {
    const { source, naming } = this.context;
    this.replace(this.body, waiting("Loading…"));
    try {
      const layout = await source.layout();
      naming.watch(this.iri, (label, short) => (this.heading.textContent = label || short));
      const sides = (["outgoing", "incoming"] as const).map((direction) =>
        this.section({ iri: this.iri, direction, layout }),
      );
      fill(this.body, ...sides);
      await this.addUses(layout);
    } catch (error) {
      const what = `${source.target.backend} could not be read.`;
      fill(
        this.body,
        failure(what, error, () => void this.load()),
      );
    }
  }

  /** The focus must not leave the panel with a "Try again" button. */
  private replace(parent: HTMLElement, content: HTMLElement): void {
    if (hasFocus(parent)) this.heading.focus({ preventScroll: true });
    fill(parent, content);
  }

  private section(side: Side): HTMLElement {
    const { source, write } = this.context;
    const title = HEADINGS[side.direction];
    const query = button("Query", () => write(linksQuery(source.target, side)), {
      class: "explore-link explore-small",
      "aria-label": `Query the ${side.direction} triples`,
      hidden: true,
    });
    const content = h("div");
    const load = async (): Promise<void> => {
      this.replace(content, waiting("Loading…"));
      try {
        await showSide(this.context, side, content, (groups) => {
          query.hidden = false;
          if (side.direction === "outgoing") this.summarize(groups);
        });
      } catch (error) {
        const what = `The ${side.direction} triples could not be read.`;
        fill(
          content,
          failure(what, error, () => void load()),
        );
      }
    };
    void load();
    const head = h("div", { class: "explore-section-head" }, h("h3", {}, title), query);
    return h("section", { "aria-label": title }, head, content);
  }

  private summarize(groups: Group[]): void {
    if (hasFocus(this.summary)) return;
    const valuesOf = (predicates: string[]): Term[] =>
      groups
        .filter(({ predicate }) => predicates.includes(predicate))
        .flatMap(({ values }) => values);
    const types = valuesOf(TYPES)
      .filter(({ type }) => type === "uri")
      .slice(0, MOST_TYPES)
      .map((type) => h("li", {}, this.chip(textOf(type))));
    const description = bestText(valuesOf(DESCRIPTIONS), this.context.source.target.languages);
    fill(
      this.summary,
      types.length > 0 && h("ul", { class: "explore-types", "aria-label": "Types" }, ...types),
      description && h("p", {}, longText(textOf(description))),
    );
  }

  private chip(type: string): HTMLElement {
    const { naming, visit } = this.context;
    const title = clipped(type, IRI_CHARACTERS);
    const element = button("", () => visit(type), { class: "explore-link", title });
    naming.watch(type, (label, short) => (element.textContent = label || short));
    return element;
  }

  /** A property often has no triples of its own, and would seem unknown. */
  private async addUses(layout: Layout): Promise<void> {
    const { source, write } = this.context;
    const where = match(layout, ["?s", { iri: this.iri }, "?o"]);
    const answer = await source.attempt(`SELECT ?s WHERE { ${where} }`, 1);
    if (!answer?.rows.length) return;
    const query = (): void => write(propertyQuery(source.target, layout, this.iri));
    const control = button("Query its uses", query, { class: "explore-link" });
    this.body.prepend(
      h("p", { class: "explore-note" }, "The data uses this as a property. ", control),
    );
  }
}
