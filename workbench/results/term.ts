// How a term looks on the page.
import type { Term } from "../../client/index.js";
import { copyButton, fill, h, openDialog, setAttributes } from "../dom.js";
import { explore } from "../explore/event.js";
import { lastSegment } from "../lookup/iri.js";
import { clipped, isWebAddress } from "../text.js";
import { bareValue, languageTag, type Literal, XSD } from "./syntax.js";

/** More than any cell shows. Laying out a geometry of many megabytes would stall the page. */
const CELL_CHARACTERS = 300;
const DIALOG_CHARACTERS = 100_000;
/** An IRI that is cut keeps up to this many of its last characters. A shorter one is cut at its end. */
const TAIL_CHARACTERS = 20;

function literalTag(literal: Literal, { curieOf }: TermOptions): string {
  const { datatype = `${XSD}string` } = literal;
  if (literal["xml:lang"] || datatype === `${XSD}string`) return languageTag(literal);
  return curieOf(datatype) ?? `…${lastSegment(datatype)}`;
}

function renderIri(iri: string, text: string, tabindex?: number): HTMLElement {
  const attributes = { class: "iri", title: clipped(iri, CELL_CHARACTERS) };
  if (!isWebAddress(iri)) return h("span", attributes, text);
  const link = { href: iri, target: "_blank", rel: "noopener noreferrer", tabindex };
  return h("a", { ...attributes, ...link }, text);
}

export interface TermOptions {
  /** The backend that gave the term, at which a click on an IRI explores it. */
  backend: string;
  /** The datatype is then only in the tooltip. A language tag stays. */
  hidesDatatype: boolean;
  /** Shortens a datatype, for which the server sends no `curie`. */
  curieOf: (iri: string) => string | undefined;
  labelOf: (iri: string) => string | undefined;
  /** Where room is short, an IRI loses its middle, not its end. For a flex container. */
  cutsInMiddle: boolean;
}

/** A click with a modifier key stays the browser's, which follows the link. */
function makeExplorable(element: HTMLElement, iri: string, backend: string): void {
  element.classList.add("explorable");
  // A drag selects.
  element.setAttribute("draggable", "false");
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

const lastCharacters = (text: string, count: number): string =>
  text.slice(-count).replace(/^[\uDC00-\uDFFF]/, "");

/** On one line, though stores hold IRIs with line breaks. */
function shortText(name: string): string {
  const isLong = name.length > CELL_CHARACTERS + TAIL_CHARACTERS;
  const text = isLong
    ? clipped(name, CELL_CHARACTERS) + lastCharacters(name, TAIL_CHARACTERS)
    : name;
  return text.replace(/[\r\n]/g, "↵");
}

/** The style sheet lets the first part give way. */
function splitInMiddle(element: HTMLElement, text: string): void {
  // From the last separator that has a name behind it.
  const length = /[/#:][^/#:]+\/?$/.exec(text)?.[0].length ?? Infinity;
  const tail = lastCharacters(text, Math.min(length, TAIL_CHARACTERS, text.length / 2));
  fill(element, h("span", {}, text.slice(0, -tail.length)), h("span", {}, tail));
  // The two parts would be read out as two words.
  setAttributes(element, { class: "iri split", role: "link", "aria-label": text });
}

function renderResource(iri: string, curie: string | null, options: TermOptions): HTMLElement[] {
  const name = shortText(curie ?? iri);
  const label = options.labelOf(iri);
  const element = renderIri(iri, label?.replace(/\s+/g, " ") ?? name, -1);
  if (label) element.dir = "auto";
  else if (options.cutsInMiddle && name.length > TAIL_CHARACTERS) splitInMiddle(element, name);
  const parts = [element];
  if (label && curie) parts.push(h("small", { class: "name" }, name));
  makeExplorable(element, iri, options.backend);
  return isWebAddress(iri) ? [...parts, webLink(iri)] : parts;
}

/** The parts of a cell. */
export function renderTerm(term: Term, options: TermOptions): HTMLElement[] {
  if (term.type === "uri") return renderResource(term.value, term.curie, options);
  if (term.type === "bnode") {
    return [h("span", { class: "blank" }, clipped(`_:${term.value}`, CELL_CHARACTERS))];
  }
  if (term.type === "triple") {
    const { subject, predicate, object } = term.value;
    const parts = [subject, predicate, object].flatMap((part) => [
      ...renderTerm(part, { ...options, cutsInMiddle: false }),
      " ",
    ]);
    return [h("span", { class: "triple" }, "<<( ", ...parts, ")>>")];
  }
  const text = clipped(term.value, CELL_CHARACTERS);
  const tag = clipped(literalTag(term, options), 40);
  const isHidden = options.hidesDatatype && !term["xml:lang"];
  const title = isHidden && tag ? `${text}\n${tag}` : text;
  const value = h("span", { class: "literal", title, dir: term["its:dir"] ?? "auto" }, text);
  return tag && !isHidden ? [value, h("small", { title: term.datatype }, tag)] : [value];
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
