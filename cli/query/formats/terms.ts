// RDF terms in Turtle's syntax, with no character left that a terminal would act on.
import type { Term } from "../../../worker/protocol.js";
import type { Destination } from "./format.js";

export type Literal = Extract<Term, { type: "literal" }>;

export const XSD = "http://www.w3.org/2001/XMLSchema#";

/** Controls, line separators, marks that reorder text, and halves of a character. */
const UNSAFE = String.raw`\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069\p{Surrogate}`;
const ANY_UNSAFE = new RegExp(`[${UNSAFE}]`, "gu");
const UNSAFE_IN_STRING = new RegExp(String.raw`["\\${UNSAFE}]`, "gu");
const UNSAFE_IN_IRI = new RegExp(`[ <>"{}|^\`\\\\${UNSAFE}]`, "gu");

const SHORT_ESCAPES: Record<string, string> = {
  "\t": "\\t",
  "\n": "\\n",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};

/** The spellings that Turtle reads as these datatypes without quotes. */
const BARE_FORMS = new Map([
  [`${XSD}integer`, /^[+-]?\d+$/],
  [`${XSD}decimal`, /^[+-]?\d*\.\d+$/],
  [`${XSD}double`, /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)[eE][+-]?\d+$/],
  [`${XSD}boolean`, /^(?:true|false)$/],
]);

export const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

const hex = (unit: string): string =>
  unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");

export const escapeUnit = (unit: string): string => `\\u${hex(unit)}`;

/** The escapes are those of Turtle and of JSON alike. */
export const escapeUnsafe = (text: string): string => text.replace(ANY_UNSAFE, escapeUnit);

export const fullIri = (iri: string): string => `<${iri.replace(UNSAFE_IN_IRI, escapeUnit)}>`;

/** Virtuoso's labels, such as `nodeID://b1`, are none of Turtle's. Different ones stay different. */
export const blankNode = (label: string): string =>
  `_:${label.replace(/:\/\/|[^\w-]|^-|_(?=x)/g, (odd) => `_x${odd === "://" ? "_" : hex(odd)}`) || "_x"}`;

function literalText(
  literal: Literal,
  destination: Destination,
  iriText: (iri: string) => string,
): string {
  const { value, datatype, "xml:lang": language, "its:dir": direction } = literal;
  if (datatype && BARE_FORMS.get(datatype)?.test(value)) return value;
  const quoted = `"${value.replace(UNSAFE_IN_STRING, (unit) => SHORT_ESCAPES[unit] ?? escapeUnit(unit))}"`;
  if (language) {
    const tag = direction ? `${language}--${direction}` : language;
    const legal = tag.replace(/[^a-z\d-]/gi, "-");
    if (legal !== tag)
      destination.note('illegal characters in language tags became "-". --format json keeps them');
    return `${quoted}@${legal}`;
  }
  return datatype && datatype !== `${XSD}string` ? `${quoted}^^${iriText(datatype)}` : quoted;
}

export function termText(term: Term, destination: Destination, iriText = fullIri): string {
  if (term.type === "uri") return iriText(term.value);
  if (term.type === "bnode") return blankNode(term.value);
  if (term.type === "literal") return literalText(term, destination, iriText);
  const { subject, predicate, object } = term.value;
  return `<<( ${[subject, predicate, object].map((part) => termText(part, destination, iriText)).join(" ")} )>>`;
}
