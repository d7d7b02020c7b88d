// Terms and graphs in Turtle's syntax. Whatever an endpoint sends stays inside its term.
import type { Row, Term } from "../../client/index.js";
import { RDF_TYPE } from "../lookup/sparql.js";

export const XSD = "http://www.w3.org/2001/XMLSchema#";
export const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export type Literal = Extract<Term, { type: "literal" }>;
type Iri = Extract<Term, { type: "uri" }>;

const BARE_FORMS = new Map([
  [`${XSD}integer`, /^[+-]?\d+$/],
  [`${XSD}decimal`, /^[+-]?\d*\.\d+$/],
  [`${XSD}double`, /^[+-]?(\d+(\.\d*)?|\.\d+)e[+-]?\d+$/i],
  [`${XSD}boolean`, /^(true|false)$/],
]);

const NUMERIC_TYPE = /(integer|decimal|double|float|int|long|short|byte)$/i;

export function isNumber(term: Term): boolean {
  const datatype = (term.type === "literal" && term.datatype) || "";
  return datatype.startsWith(XSD) && NUMERIC_TYPE.test(datatype);
}

const hex = (character: string): string =>
  character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");

export const escaped = (character: string): string => `\\u${hex(character)}`;

const iriText = (iri: string): string => `<${iri.replace(/[^!-\uFFFF]|[<>"{}|^`\\]/g, escaped)}>`;

/** "@en", "@ar--rtl", or empty. */
export function languageTag({ "xml:lang": language, "its:dir": direction }: Literal): string {
  if (!language) return "";
  return `@${direction ? `${language}--${direction}` : language}`.replace(/[^@\w-]/g, "-");
}

function literalText(literal: Literal): string {
  const { value, datatype = `${XSD}string` } = literal;
  if (BARE_FORMS.get(datatype)?.test(value)) return value;
  const suffix = datatype === `${XSD}string` ? "" : `^^${iriText(datatype)}`;
  // Every JSON string is a Turtle string.
  return JSON.stringify(value) + (languageTag(literal) || suffix);
}

export function termText(term: Term, shorten?: (iri: Iri) => string | undefined): string {
  if (term.type === "uri") return shorten?.(term) ?? iriText(term.value);
  if (term.type === "literal") return literalText(term);
  // Virtuoso's labels look like nodeID://b10001.
  if (term.type === "bnode") return `_:${term.value.replace(/[^a-z0-9]/gi, (c) => `_${hex(c)}`)}`;
  const { subject, predicate, object } = term.value;
  return `<<( ${[subject, predicate, object].map((part) => termText(part, shorten)).join(" ")} )>>`;
}

/** A term's bare value, as CSV has it. */
export function bareValue(term: Term): string {
  return term.type === "uri" || term.type === "literal" ? term.value : termText(term);
}

/** One Turtle document, or TriG if a row has a graph. Several of them, joined, are one too. */
export function turtleText(triples: Row[]): string {
  const namespaces = new Map<string, string>();
  const shorten = ({ value, curie }: Iri): string | undefined => {
    if (!curie) return undefined;
    const colon = curie.indexOf(":");
    namespaces.set(curie.slice(0, colon), value.slice(0, value.length - curie.length + colon + 1));
    return curie;
  };
  const byGraph = new Map<string, Map<string, string[]>>();
  for (const { subject, predicate, object, graph } of triples) {
    if (!subject || !predicate || !object) continue;
    const name = graph ? termText(graph, shorten) : "";
    const bySubject = byGraph.get(name) ?? new Map<string, string[]>();
    byGraph.set(name, bySubject);
    const verb = predicate.value === RDF_TYPE ? "a" : termText(predicate, shorten);
    const pair = `${verb} ${termText(object, shorten)}`;
    const key = termText(subject, shorten);
    if (!bySubject.get(key)?.push(pair)) bySubject.set(key, [pair]);
  }
  const prologue = [...namespaces].map(([prefix, iri]) => `@prefix ${prefix}: ${iriText(iri)} .\n`);
  const graphs = [...byGraph].map(([name, bySubject]) => {
    const indent = name && "  ";
    const blocks = [...bySubject].map(
      ([key, pairs]) =>
        `${indent}${key}\n${pairs.map((pair) => `${indent}  ${pair}`).join(" ;\n")} .\n`,
    );
    return name ? `${name} {\n${blocks.join("\n")}}\n` : blocks.join("\n");
  });
  return [prologue.join(""), ...graphs].filter(Boolean).join("\n");
}

/** A variable may be called `constructor`. */
export function termOf(row: Row, name: string): Term | undefined {
  return Object.hasOwn(row, name) ? row[name] : undefined;
}
