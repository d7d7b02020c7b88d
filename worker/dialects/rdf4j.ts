import { inSeconds, lineAndColumn, sesamePrefixes } from "./common.js";
import type { Dialect } from "./dialect.js";

export const RDF4J: Dialect = {
  prefixes: { ...sesamePrefixes, rdf4j: "http://rdf4j.org/schema/rdf4j#" },

  timeout: inSeconds,
  updatePath: [/(\/repositories\/[^/]+)\/?$/, "$1/statements"],

  magicPredicates: /^https?:\/\/(www\.)?openrdf\.org\/contrib/,

  errorPosition: lineAndColumn,
  tripleIriPrefix: "urn:rdf4j:triple:",
};
