// Variables that engines bind although no pattern mentions them.
import * as T from "../../grammar/parser.terms.js";
import { ofAnyEngine } from "../dialects/index.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { engineIri } from "./engine-names.js";
import { type Part, partsOf } from "./outline.js";
import { prefixesOf } from "./prefixes.js";

const LABEL_SERVICES = ofAnyEngine("labelService");
const BUILT_IN_SERVICES = ofAnyEngine("builtInServices");
const TEXT_SEARCHES = ofAnyEngine("textSearch");

/** The IRI after SERVICE; an undeclared prefixed name stays as it is written. */
export function serviceIri(document: SparqlDocument, service: Part): string {
  const [name] = service.children;
  if (!name || name.term === T.Var || name.term === T.GroupGraphPattern) return "";
  return prefixesOf(document).expand(name) ?? document.slice(name);
}

export const isLabelService = (document: SparqlDocument, part: Part): boolean =>
  part.term === T.ServiceGraphPattern &&
  LABEL_SERVICES.some(({ names }) => names.includes(serviceIri(document, part)));

/** Services whose triples are the parameters of a built-in function, not patterns. */
export const isBuiltInService = (document: SparqlDocument, part: Part): boolean =>
  part.term === T.ServiceGraphPattern &&
  BUILT_IN_SERVICES.some((names) => names.test(serviceIri(document, part)));

/** The suffixes of the variables that the label service derives from each variable. */
export const labelSuffixes = perVersion((document): string[] => {
  const called = partsOf(document, T.ServiceGraphPattern).map((part) => serviceIri(document, part));
  return LABEL_SERVICES.flatMap(({ names, suffixes }) =>
    called.some((name) => names.includes(name)) ? suffixes : [],
  );
});

/** The variables that the label service may derive this one from: `item` for `itemLabel`. */
export const labelSources = (document: SparqlDocument, name: string): string[] =>
  labelSuffixes(document)
    .filter((suffix) => name.endsWith(suffix))
    .map((suffix) => name.slice(0, -suffix.length));

/** Whether triples use a predicate such as `ql:contains-word`. */
export const isTextSearch = (document: SparqlDocument, { children }: Part): boolean =>
  children.some((part) =>
    TEXT_SEARCHES.some(({ predicates }) => predicates.test(engineIri(document, part))),
  );

/** Whether a text search may bind it, as with `?ql_score_…`. */
export const isEngineVariable = (name: string): boolean =>
  TEXT_SEARCHES.some(({ prefix }) => name.startsWith(prefix));
