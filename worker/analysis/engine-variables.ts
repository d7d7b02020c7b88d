// Variables that engines bind although no pattern mentions them.
import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { engineIri } from "./engine-names.js";
import { type Part, partsOf } from "./outline.js";
import { prefixesOf } from "./prefixes.js";

const LABEL_SERVICE = "http://wikiba.se/ontology#label";
/** In the order in which the service tries them. */
const LABEL_SUFFIXES = ["AltLabel", "Label", "Description"];
const BUILT_IN_SERVICE =
  /^(?:wikibase|bds?|gas):|wikiba\.se\/|bigdata\.com\/|qlever\.cs\.uni-freiburg\.de\/(?!api)/;
const TEXT_SEARCH = /builtin-functions\/contains-(word|entity)$/;

/** The IRI after SERVICE; an undeclared prefixed name stays as it is written. */
export function serviceIri(document: SparqlDocument, service: Part): string {
  const [name] = service.children;
  if (!name || name.term === T.Var || name.term === T.GroupGraphPattern) return "";
  return prefixesOf(document).expand(name) ?? document.slice(name);
}

export const isLabelService = (document: SparqlDocument, part: Part): boolean =>
  part.term === T.ServiceGraphPattern &&
  [LABEL_SERVICE, "wikibase:label"].includes(serviceIri(document, part));

/** Services whose triples are the parameters of a built-in function, not patterns. */
export const isBuiltInService = (document: SparqlDocument, part: Part): boolean =>
  part.term === T.ServiceGraphPattern && BUILT_IN_SERVICE.test(serviceIri(document, part));

const usesLabelService = perVersion((document) =>
  partsOf(document, T.ServiceGraphPattern).some((service) => isLabelService(document, service)),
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

/** Whether triples use QLever's `ql:contains-word` or `ql:contains-entity`. */
export const isTextSearch = (document: SparqlDocument, { children }: Part): boolean =>
  children.some((part) => TEXT_SEARCH.test(engineIri(document, part)));

/** QLever's text search binds `?ql_score_…` and `?ql_matchingword_…`. */
export const isEngineVariable = (name: string): boolean => name.startsWith("ql_");
