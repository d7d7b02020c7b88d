// The predicates and classes of a text that the default graph of its backend is expected to have.
import * as T from "../../../grammar/parser.terms.js";
import { engineIri } from "../../analysis/engine-names.js";
import { type Part, partsOf, RDF_TYPE, Term, triplesOf } from "../../analysis/model/index.js";
import { ofAnyEngine, predeclaredPrefixes } from "../../dialects/index.js";
import { isAbsoluteIri } from "../../iri.js";
import type { Backend } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { templateOf } from "../../syntax/template/index.js";
import { bracketedName } from "../diagnostics/bracketed-name.js";
import { hasDoubtfulShape } from "../diagnostics/follow-ups.js";
import { nearNamespace } from "../diagnostics/near-namespace.js";
import { undefinedTerm } from "../diagnostics/undefined-term.js";

export interface Use {
  name: Term;
  iri: string;
  isClass: boolean;
}

/** Engines work these out, so no triple need have them. */
const COMPUTED = [
  /geosparql#(sf|eh|rcc8)|rdf-schema#member$|#reifies$|\/sesame#/,
  ...ofAnyEngine("magicPredicates"),
  ...ofAnyEngine("literalPredicates"),
];
const HINTS = ofAnyEngine("hints");

/** None of a path with a `!`, which may well name what the data lacks. */
const namesIn = (part: Part): Term[] =>
  part instanceof Term ? [part] : part.child(T.Bang) ? [] : part.members.flatMap(namesIn);

function isAboutDefaultGraph(statement: Part): boolean {
  const isOtherData = (part: Part): boolean =>
    part.is(T.ServiceGraphPattern, T.GraphGraphPattern, T.QuadsNotTriples) ||
    [T.DatasetClause, T.UsingClause].some((term) => part.child(term)) ||
    // The graph after WITH.
    (part.is(T.Modify, T.DeleteWhere) && part.members[0] instanceof Term);
  const construct = statement.closest(T.ConstructQuery);
  const isMatched =
    statement.closest(T.GroupGraphPattern, T.DeleteWhere) ??
    (construct && !construct.child(T.GroupGraphPattern));
  return !!isMatched && !statement.ancestors.some(isOtherData);
}

export function usesIn(document: SparqlDocument, backend: Backend): Use[] {
  if (document.refusal || hasDoubtfulShape(document) || templateOf(document)) return [];
  // These bring in data or rules of their own.
  if (partsOf(document, T.DefineDecl, T.Load).length > 0) return [];
  const prefixes = predeclaredPrefixes(backend);
  const isComputed = (name: Term): boolean => {
    const iri = name.iri(prefixes) ?? engineIri(name);
    return (
      COMPUTED.some((names) => names.test(iri)) ||
      HINTS.some(({ namespace }) => iri.startsWith(namespace))
    );
  };

  const uses = partsOf(document, T.TriplesSameSubject).flatMap((statement) => {
    if (document.isBroken(statement) || !isAboutDefaultGraph(statement)) return [];
    const owners = [statement, ...statement.find(T.AnnotationBlock)];
    const triples = owners.flatMap((owner) => triplesOf(owner));
    const predicates = [...new Set(triples.map(({ path }) => path))].flatMap(namesIn);
    // The other triples of such a statement may be its arguments.
    if (predicates.some(isComputed)) return [];
    const classes = triples.flatMap(({ path, object }) =>
      path instanceof Term && path.iri(prefixes) === RDF_TYPE ? object : [],
    );
    return [...predicates, ...classes].map((name, index): Use => {
      return { name, iri: name.iri(prefixes) ?? "", isClass: index >= predicates.length };
    });
  });
  if (uses.length === 0) return [];

  const inserted = new Set(
    partsOf(document, T.InsertData, T.InsertClause)
      .flatMap((part) => [...part.find(T.PNAME_LN), ...part.find(T.IRIREF)])
      .map((name) => name.iri(prefixes)),
  );
  // `rdfs:lable`, `<rdfs:label>` and a namespace that is nearly right have Warnings of their own.
  const reported = new Set(
    [undefinedTerm, bracketedName].flatMap((rule) =>
      rule(document, backend).map(({ from }) => from),
    ),
  );
  const misspelt = nearNamespace(document, backend).map((iri) => document.slice(iri).slice(1, -1));
  return uses.filter(
    ({ name, iri }) =>
      isAbsoluteIri(iri) &&
      iri !== RDF_TYPE &&
      !inserted.has(iri) &&
      !reported.has(name.from) &&
      !misspelt.some((start) => iri.startsWith(start)),
  );
}
