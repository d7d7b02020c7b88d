import type { Dialect } from "./dialect.js";
import { RDF4J } from "./rdf4j.js";

export const GraphDB: Dialect = {
  ...RDF4J,
  magicPredicates: /^https?:\/\/(www\.)?ontotext\.com/,
};
