// A type is the set of the kinds of term that a value may be, as bits.
import { INTEGER_RANGES } from "../literals.js";

export const Kind = {
  Iri: 1,
  Blank: 2,
  Triple: 4,
  String: 8,
  Tagged: 16,
  Number: 32,
  Boolean: 64,
  /** Also a time, and a part of a date such as xsd:gYear. */
  Date: 128,
  Duration: 256,
  /** A literal of any other datatype. An engine may let it stand for any of the above. */
  Other: 512,
  /** In a pattern's solutions: the variable may have no value. */
  Unbound: 1024,

  Node: 1 | 2 | 4,
  Text: 8 | 16,
  /** From String to Other. */
  Literal: 1024 - 8,
  Any: 1024 - 1,
};

/** The kind of a datatype, by its name in XML Schema. */
export function kindOfDatatype(name: string): number {
  if (name === "string") return Kind.String;
  if (name === "boolean") return Kind.Boolean;
  if (/^(integer|decimal|double|float)$/.test(name) || INTEGER_RANGES.has(name)) return Kind.Number;
  if (/uration$/.test(name)) return Kind.Duration;
  return /^(date|time|g[YMD])/.test(name) ? Kind.Date : Kind.Other;
}

/** Wider ones first. Only RDF-star has a triple as subject, which is not worth a mention. */
const NAMES: [number, string][] = [
  [Kind.Node, "an IRI or a blank node"],
  [Kind.Iri, "an IRI"],
  [Kind.Blank, "a blank node"],
  [Kind.Triple, "a triple term"],
  [Kind.Literal, "a literal"],
  [Kind.Text, "a string"],
  [Kind.String, "a plain string"],
  [Kind.Tagged, "a string with a language tag"],
  [Kind.Number, "a number"],
  [Kind.Boolean, "a boolean"],
  [Kind.Date, "a date or time"],
  [Kind.Duration, "a duration"],
  [Kind.Other, "a typed literal"],
];

/** `a number or a boolean` */
export function describeKinds(kinds: number): string {
  const words: string[] = [];
  for (const [kind, name] of NAMES) {
    if ((kind & ~kinds) !== 0) continue;
    words.push(name);
    kinds &= ~kind;
  }
  return words.join(" or ");
}
