// Variables that engines bind although no pattern mentions them.
import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { type Part, partsOf } from "./outline.js";
import { prefixesOf } from "./prefixes.js";

const LABEL_SERVICE = "http://wikiba.se/ontology#label";
const LABEL_SUFFIXES = ["AltLabel", "Label", "Description"];

/** The IRI after SERVICE; an undeclared prefixed name stays as it is written. */
export function serviceIri(document: SparqlDocument, service: Part): string {
  const [name] = service.children;
  if (!name || name.term === T.Var || name.term === T.GroupGraphPattern) return "";
  return prefixesOf(document).expand(name) ?? document.slice(name);
}

const usesLabelService = perVersion((document) =>
  partsOf(document, T.ServiceGraphPattern).some((service) =>
    [LABEL_SERVICE, "wikibase:label"].includes(serviceIri(document, service)),
  ),
);

/** The variables that Wikidata's label service may derive this one from: `item` for `itemLabel`. */
export function labelSources(document: SparqlDocument, name: string): string[] {
  if (!usesLabelService(document)) return [];
  return LABEL_SUFFIXES.filter((suffix) => name.endsWith(suffix)).map((suffix) =>
    name.slice(0, -suffix.length),
  );
}

/** The suffixes of the variables that the label service derives from each variable. */
export const labelSuffixes = (document: SparqlDocument): string[] =>
  usesLabelService(document) ? LABEL_SUFFIXES : [];

/** QLever's text search binds `?ql_score_…` and `?ql_matchingword_…`. */
export const isEngineVariable = (name: string): boolean => name.startsWith("ql_");
