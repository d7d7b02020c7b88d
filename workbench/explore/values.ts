// How the explorer shows a term.
import type { Term } from "../../client/index.js";
import { button, h } from "../dom.js";
import { clipped } from "../text.js";
import type { Blank } from "./blanks.js";
import type { FirstQuery } from "./first-query.js";
import type { Naming } from "./parts.js";
import type { Source } from "./source.js";

const SHORT_TEXT = 240;
/** Laying out a geometry of many megabytes would stall the page. */
const LONG_TEXT = 20_000;
const PLAIN = /#(string|langString|dirLangString)$/;

/** What the parts of one page share. */
export interface PageContext {
  source: Source;
  naming: Naming;
  visit: (iri: string) => void;
  write: (query: FirstQuery) => void;
}

export function link(
  { naming, visit }: PageContext,
  iri: string,
  lead: "label" | "short",
): HTMLElement {
  const element = button("", () => visit(iri), { class: "explore-link" });
  element.append(naming.name(iri, lead));
  return element;
}

export function longText(text: string): HTMLElement {
  const shown = h("bdi", { class: "explore-text" }, clipped(text, SHORT_TEXT));
  if (text.length <= SHORT_TEXT) return shown;
  const size = text.length.toLocaleString("en");
  const more =
    text.length > LONG_TEXT
      ? `Show ${LONG_TEXT.toLocaleString("en")} of ${size} characters`
      : `Show all ${size} characters`;
  const toggle = (): void => {
    const opens = control.textContent === more;
    shown.textContent = clipped(text, opens ? LONG_TEXT : SHORT_TEXT);
    control.textContent = opens ? "Show less" : more;
  };
  const control = button(more, toggle, { class: "explore-link explore-small" });
  return h("span", {}, shown, " ", control);
}

export function renderBlank(context: PageContext, { pairs }: Blank): HTMLElement {
  const items = pairs.map(({ predicate, value, inner }) =>
    h(
      "li",
      {},
      h("span", { class: "explore-key" }, link(context, predicate, "short")),
      " ",
      inner ? renderBlank(context, inner) : renderValue(context, value),
    ),
  );
  return h("ul", { class: "explore-blank", "aria-label": "Blank node" }, ...items);
}

export function renderValue(context: PageContext, term: Term): HTMLElement {
  if (term.type === "uri") return link(context, term.value, "label");
  if (term.type === "bnode") return h("i", { class: "muted" }, "blank node");
  if (term.type === "triple") {
    const { subject, predicate, object } = term.value;
    const parts = [subject, predicate, object].flatMap((part) => [renderValue(context, part), " "]);
    return h("span", {}, "<<( ", ...parts, ")>>");
  }
  const { value, datatype = "", "xml:lang": language } = term;
  const type = datatype && !PLAIN.test(datatype) && context.source.target.names.short(datatype);
  const tag = language ? `@${language}` : type;
  const text = value ? longText(value) : h("i", { class: "muted" }, "empty text");
  return h("span", {}, text, tag && " ", tag && h("small", {}, clipped(tag, 60)));
}
