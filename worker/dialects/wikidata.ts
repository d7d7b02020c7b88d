// The Wikidata Query Service.
import { Blazegraph, wikidataPrefixes } from "./blazegraph.js";
import type { Dialect } from "./dialect.js";

export const Wikidata: Dialect = {
  ...Blazegraph,
  prefixes: wikidataPrefixes,
};
