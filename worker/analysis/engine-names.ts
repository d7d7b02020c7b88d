// Finds the IRIs that mean something to an engine, whatever prefix they are written with.
import type { PrefixMap } from "../protocol.js";
import type { SparqlDocument } from "../syntax/document.js";
import { isIri } from "../syntax/nodes.js";
import type { Part } from "./outline.js";
import { fullIrisOf, prefixesOf } from "./prefixes.js";

/** What these prefixes mean where a query leaves them undeclared. */
const CUSTOMARY: PrefixMap = {
  hint: "http://www.bigdata.com/queryHints#",
  bd: "http://www.bigdata.com/rdf#",
  bds: "http://www.bigdata.com/rdf/search#",
  gas: "http://www.bigdata.com/rdf/gas#",
  wikibase: "http://wikiba.se/ontology#",
  ql: "http://qlever.cs.uni-freiburg.de/builtin-functions/",
  apf: "http://jena.apache.org/ARQ/property#",
  list: "http://jena.apache.org/ARQ/list#",
  text: "http://jena.apache.org/text#",
};

/** The IRI of a token; empty for any other part. */
export const engineIri = (document: SparqlDocument, part: Part): string =>
  (isIri(part.term) && prefixesOf(document).expand(part, CUSTOMARY)) || "";

/** The IRIs and prefixed names whose namespace matches, in no particular order. */
export function engineNamesIn(document: SparqlDocument, namespace: RegExp): Part[] {
  const { declarations, undeclared } = prefixesOf(document);
  const customary = Object.keys(CUSTOMARY).filter((name) => namespace.test(CUSTOMARY[name] ?? ""));
  return [
    ...declarations.flatMap((found) => (namespace.test(found.namespace) ? found.uses : [])),
    ...undeclared.filter(({ name }) => customary.includes(name)),
    ...fullIrisOf(document).filter(({ name }) => namespace.test(name)),
  ];
}
