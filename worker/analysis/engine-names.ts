// Finds the IRIs that mean something to an engine, whatever prefix they are written with.
import { mergePrefixes, ofAnyEngine } from "../dialects/index.js";
import type { SparqlDocument } from "../syntax/document.js";
import { isIri } from "../syntax/nodes.js";
import type { Part } from "./outline.js";
import { fullIrisOf, prefixesOf } from "./prefixes.js";

/** What these prefixes mean where a query leaves them undeclared. */
const CUSTOMARY = mergePrefixes(...ofAnyEngine("customaryPrefixes"));

/** The IRI of a token; empty for any other part. */
export const engineIri = (document: SparqlDocument, part: Part): string =>
  (isIri(part.term) && prefixesOf(document).expand(part, CUSTOMARY)) || "";

/** The IRIs and prefixed names whose namespace matches, in no particular order. */
export function engineNamesIn(
  document: SparqlDocument,
  matches: (namespace: string) => boolean,
): Part[] {
  const { declarations, undeclared } = prefixesOf(document);
  const customary = Object.keys(CUSTOMARY).filter((name) => matches(CUSTOMARY[name] ?? ""));
  return [
    ...declarations.flatMap((found) => (matches(found.namespace) ? found.uses : [])),
    ...undeclared.filter(({ name }) => customary.includes(name)),
    ...fullIrisOf(document).filter(({ name }) => matches(name)),
  ];
}
