// Finds the IRIs that mean something to an engine, whatever prefix they are written with.
import { mergePrefixes, ofAnyEngine } from "../dialects/index.js";
import type { SparqlDocument } from "../syntax/document.js";
import { type Part, partAt, Term } from "./model/index.js";
import { fullIrisOf, prefixesOf } from "./prefixes.js";

/** What these prefixes mean where a query leaves them undeclared. */
const CUSTOMARY = mergePrefixes(...ofAnyEngine("customaryPrefixes"));

/** The IRI of a token; empty for any other part. */
export const engineIri = (part: Part | undefined): string =>
  (part instanceof Term && part.iri(CUSTOMARY)) || "";

/** The IRIs and prefixed names whose namespace matches, in no particular order. */
export function engineNamesIn(
  document: SparqlDocument,
  matches: (namespace: string) => boolean,
): Part[] {
  const prefixes = prefixesOf(document);
  const customary = Object.keys(CUSTOMARY).filter((name) => matches(CUSTOMARY[name] ?? ""));
  return [
    ...prefixes.usesOf(prefixes.declarations.filter(({ namespace }) => matches(namespace))),
    ...prefixes.undeclared.filter(({ name }) => customary.includes(name)),
    ...fullIrisOf(document)
      .filter(({ name }) => matches(name))
      .map(({ from }) => partAt(document, from)),
  ];
}
