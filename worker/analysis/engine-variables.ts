// Variables that engines bind although no pattern mentions them.
import * as T from "../../grammar/parser.terms.js";
import { ofAnyEngine } from "../dialects/index.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { isIri } from "../syntax/nodes.js";
import { engineIri } from "./engine-names.js";
import { modelOf, type Part, type Statement } from "./model/index.js";
import { kept } from "./model/kept.js";
import { prologueContext } from "./prefixes.js";

const LABEL_SERVICES = ofAnyEngine("labelService");
const BUILT_IN_SERVICES = ofAnyEngine("builtInServices");
const TEXT_SEARCHES = ofAnyEngine("textSearch");

/** The IRI after SERVICE; an undeclared prefixed name stays as it is written. */
function serviceIri(part: Part): string {
  const name = part.is(T.ServiceGraphPattern) ? part.subject : undefined;
  return name && isIri(name.term) ? (name.iri() ?? name.text) : "";
}

export const isLabelService = (part: Part): boolean =>
  LABEL_SERVICES.some(({ names }) => names.includes(serviceIri(part)));

/** Services whose triples are the parameters of a built-in function, not patterns. */
export const isBuiltInService = (part: Part): boolean =>
  part.term === T.ServiceGraphPattern &&
  BUILT_IN_SERVICES.some((names) => names.test(serviceIri(part)));

const servicesIn = kept((part): Set<string> => {
  const inner = part.children.filter((child) => child.holds(T.ServiceGraphPattern));
  return new Set([serviceIri(part), ...inner.flatMap((child) => [...servicesIn(child)])]);
}, prologueContext);

/** The suffixes of the variables that the label service derives from each variable. */
export const labelSuffixes = perVersion((document): string[] => {
  const called = servicesIn(modelOf(document).root);
  return LABEL_SERVICES.flatMap(({ names, suffixes }) =>
    names.some((name) => called.has(name)) ? suffixes : [],
  );
});

/** The variables that the label service may derive this one from: `item` for `itemLabel`. */
export const labelSources = (document: SparqlDocument, name: string): string[] =>
  labelSuffixes(document)
    .filter((suffix) => name.endsWith(suffix))
    .map((suffix) => name.slice(0, -suffix.length));

/** Whether triples use a predicate such as `ql:contains-word`. */
export const isTextSearch = ({ triples }: Statement): boolean =>
  triples.some(({ path }) =>
    TEXT_SEARCHES.some(({ predicates }) => predicates.test(engineIri(path))),
  );

/** Whether a text search may bind it, as with `?ql_score_…`. */
export const isEngineVariable = (name: string): boolean =>
  TEXT_SEARCHES.some(({ prefix }) => name.startsWith(prefix));
