// How a term looks on the page.
import type { Term } from "../../client/index.js";
import { copyButton, h, openDialog } from "../dom.js";
import { explore } from "../explore/event.js";
import { clipped, isWebAddress } from "../text.js";
import { bareValue, languageTag, type Literal, RDF, XSD } from "./syntax.js";

/** More than any cell shows. Laying out a geometry of many megabytes would stall the page. */
const CELL_CHARACTERS = 300;
const DIALOG_CHARACTERS = 100_000;

function literalTag(literal: Literal): string {
  const { datatype = `${XSD}string` } = literal;
  if (literal["xml:lang"] || datatype === `${XSD}string`) return languageTag(literal);
  if (datatype.startsWith(XSD)) return `xsd:${datatype.slice(XSD.length)}`;
  if (datatype.startsWith(RDF)) return `rdf:${datatype.slice(RDF.length)}`;
  return `…${datatype.slice(Math.max(datatype.lastIndexOf("#"), datatype.lastIndexOf("/"), 0))}`;
}

function renderIri(iri: string, text: string, tabindex?: number): HTMLElement {
  const attributes = { class: "iri", title: clipped(iri, CELL_CHARACTERS) };
  if (!isWebAddress(iri)) return h("span", attributes, text);
  const link = { href: iri, target: "_blank", rel: "noopener noreferrer", tabindex };
  return h("a", { ...attributes, ...link }, text);
}

export interface TermOptions {
  /** The backend that gave the term. With it, a click on an IRI opens the explorer. */
  backend?: string;
}

/** A click with a modifier key stays the browser's, which follows the link. */
function makeExplorable(element: HTMLElement, iri: string, backend: string): void {
  element.classList.add("explorable");
  element.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (!event.shiftKey) explore(element, { iri, backend });
  });
}

/** For the mouse. The keyboard and screen readers have the link in the value's dialog. */
function webLink(href: string): HTMLElement {
  const link = { href, target: "_blank", rel: "noopener noreferrer", tabindex: -1 };
  return h("a", { ...link, class: "web-link", title: "Open on the web", "aria-hidden": true });
}

/** The parts of a cell. */
export function renderTerm(term: Term, options: TermOptions = {}): HTMLElement[] {
  if (term.type === "uri") {
    // Stores hold IRIs with line breaks, and a cell has one line.
    const text = clipped(term.curie ?? term.value, CELL_CHARACTERS).replace(/[\r\n]/g, "↵");
    const element = renderIri(term.value, text, -1);
    if (options.backend === undefined) return [element];
    makeExplorable(element, term.value, options.backend);
    return isWebAddress(term.value) ? [element, webLink(term.value)] : [element];
  }
  if (term.type === "bnode") {
    return [h("span", { class: "blank" }, clipped(`_:${term.value}`, CELL_CHARACTERS))];
  }
  if (term.type === "triple") {
    const { subject, predicate, object } = term.value;
    const parts = [subject, predicate, object].flatMap((part) => [
      ...renderTerm(part, options),
      " ",
    ]);
    return [h("span", { class: "triple" }, "<<( ", ...parts, ")>>")];
  }
  const text = clipped(term.value, CELL_CHARACTERS);
  const tag = clipped(literalTag(term), 40);
  const value = h("span", { class: "literal", title: text, dir: term["its:dir"] ?? "auto" }, text);
  return tag ? [value, h("small", { title: term.datatype }, tag)] : [value];
}

export function openTerm(origin: Node, name: string, term: Term): void {
  const text = bareValue(term);
  const shown = clipped(text, DIALOG_CHARACTERS);
  const value = term.type === "uri" ? renderIri(text, shown) : shown;
  const facts = term.type === "literal" && (languageTag(term) || term.datatype);
  openDialog(
    origin,
    `?${name}`,
    h("pre", { class: "value", tabindex: 0 }, value),
    facts && h("p", { class: "muted" }, facts),
    h("div", { class: "actions" }, copyButton("Copy value", text)),
  );
}
