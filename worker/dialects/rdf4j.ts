import { inSeconds, lineAndColumn, sesamePrefixes } from "./common.js";
import type { Dialect } from "./dialect.js";
import { quotedInData, quotedInExpression } from "./extensions.js";

export const RDF4J: Dialect = {
  syntax: [quotedInExpression, quotedInData],
  tolerates: ["aliasInHaving", "perlRegex"],
  prefixes: { ...sesamePrefixes, rdf4j: "http://rdf4j.org/schema/rdf4j#" },

  timeout: inSeconds,
  updatePath: [/(\/repositories\/[^/]+)\/?$/, "$1/statements"],

  magicPredicates: /^https?:\/\/(www\.)?openrdf\.org\/contrib/,

  errorPosition: lineAndColumn,
  tripleIriPrefix: "urn:rdf4j:triple:",
};
