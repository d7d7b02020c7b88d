// Prefixes and habits that several engines have.
import type { PrefixMap } from "../protocol.js";
import type { Dialect } from "./dialect.js";

export const W3 = "http://www.w3.org/";
export const OPENGIS = "http://www.opengis.net/";

const corePrefixes: PrefixMap = {
  rdf: `${W3}1999/02/22-rdf-syntax-ns#`,
  rdfs: `${W3}2000/01/rdf-schema#`,
  owl: `${W3}2002/07/owl#`,
  xsd: `${W3}2001/XMLSchema#`,
};

export const foafAndDc: PrefixMap = {
  foaf: "http://xmlns.com/foaf/0.1/",
  dc: "http://purl.org/dc/elements/1.1/",
};

export const commonPrefixes: PrefixMap = {
  ...corePrefixes,
  skos: `${W3}2004/02/skos/core#`,
  ...foafAndDc,
};

/** Of the parser that Blazegraph and RDF4J both descend from. */
export const sesamePrefixes: PrefixMap = {
  ...corePrefixes,
  fn: `${W3}2005/xpath-functions#`,
  sesame: "http://www.openrdf.org/schema/sesame#",
};

export const inSeconds = (milliseconds: number): string => String(Math.ceil(milliseconds / 1000));

/** As the parsers that JavaCC generates state it. */
export const lineAndColumn: Dialect["errorPosition"] = {
  pattern: /\bline:? (\d+), col(?:umn)?:? (\d+)/i,
  unit: /./y,
  textBefore: /\bafter (?::|prefix) "((?:[^"\\]|\\.)+)"/,
};

/** Of engines that a backend cannot name: TopBraid, AllegroGraph and Stardog. */
export const unnamedEngines: Dialect = {
  // Who writes these has most likely seen them work.
  tolerates: ["iriRegex", "booleanNumbers", "perlRegex"],
  literalPredicates: /^tag:stardog:/,
  magicPredicates: /^https?:\/\/(www\.)?(spinrdf\.org\/spif|topbraid\.org|franz\.com)/,
  // Only RDF::Endpoint's library lays out its head like this.
  encodesTwice: /"utf-8"\?>\n<sparql xmlns="[^"]*">\n<head>\n\t<variable /,
  // As rdflib states it.
  errorPosition: { pattern: /\(line:(\d+), col:(\d+)\)/, unit: /./uy },
};

/** The type of an error that names its place in the query. Older clients show no other in full. */
export const PLACED_ERROR = "QLeverException";
