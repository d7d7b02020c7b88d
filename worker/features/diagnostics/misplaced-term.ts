// CONSTRUCT { ?s <p>/<q> ?o } WHERE { ?s <p>/<q> ?o }
// CONSTRUCT { ?s <r> ?o } WHERE { ?s <p>/<q> ?o }
//
// What the specification's grammar forbids by having separate productions for each place.
import * as T from "../../../grammar/parser.terms.js";
import { partsOf, type Path, type Term } from "../../analysis/model/index.js";
import { isIri } from "../../syntax/nodes.js";
import { type Finding, finding, type Rule } from "./rule.js";

/** Where a predicate is a single IRI. */
const WITHOUT_PATHS = [
  ...[T.ConstructTemplate, T.InsertData, T.DeleteData, T.DeleteWhere, T.DeleteClause],
  ...[T.InsertClause, T.TripleTerm, T.ReifiedTriple],
];

function checkPath(path: Path): Finding[] {
  if (path.isPredicate || path.model.document.isBroken(path)) return [];
  const message = path.parent?.is(T.TripleTerm, T.ReifiedTriple)
    ? "Between << and >> the predicate cannot be a path"
    : "A path can only be matched: in a template or in data the predicate is a single IRI";
  return [finding("syntax-error", path, message)];
}

function checkTripleTerm(triple: Term): Finding[] {
  const place = triple.closest(T.TriplesSameSubject, T.InlineData, T.ValuesClause);
  if (place?.term === T.TriplesSameSubject) return [];
  const isData = place !== undefined;
  const where = isData ? "In VALUES" : "In an expression";
  return triple.members.flatMap((part, index) => {
    const { term } = part;
    if (term === T.Missing || isIri(term) || (term === T.Var && !isData)) return [];
    if (term === T.Var)
      return [finding("syntax-error", part, `${where} a triple term cannot hold a variable`)];
    if (index === 0) {
      const allowed = isData ? "an IRI" : "an IRI or a variable";
      return [
        finding("syntax-error", part, `${where} the subject of a triple term must be ${allowed}`),
      ];
    }
    const isBlank = term === T.ANON || term === T.BLANK_NODE_LABEL;
    return isBlank
      ? [finding("syntax-error", part, `${where} a triple term cannot hold a blank node`)]
      : [];
  });
}

export const misplacedTerm: Rule = (document) => {
  const paths = partsOf(document, ...WITHOUT_PATHS).flatMap((place) =>
    place.find(T.Path, ({ term }) => term !== T.Path && !WITHOUT_PATHS.includes(term)),
  );
  return [...partsOf(document, T.TripleTerm).flatMap(checkTripleTerm), ...paths.flatMap(checkPath)];
};
