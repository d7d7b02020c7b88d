// What the specification's grammar forbids by having separate productions for each place.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import { nodeOf, partsOf, partsWithin } from "../../analysis/outline.js";
import { childrenOf, enclosing, isIri } from "../../syntax/nodes.js";
import { byPosition } from "../../syntax/span.js";
import { type Finding, finding, type Rule } from "./rule.js";

function checkPath(path: SyntaxNode): Finding[] {
  const parent = path.parent?.type.id;
  if (parent === T.Path) return [];
  if (parent === T.TripleTerm || parent === T.ReifiedTriple) {
    return [finding("syntax-error", path, "Between << and >> the predicate cannot be a path")];
  }
  const block = enclosing(
    path,
    T.GroupGraphPattern,
    T.ConstructTemplate,
    T.QuadData,
    T.QuadPattern,
  );
  if (block?.type.id === T.GroupGraphPattern) return [];
  const message =
    "A path can only be matched: in a template or in data the predicate is a single IRI";
  return [finding("syntax-error", path, message)];
}

function checkTripleTerm(node: SyntaxNode): Finding[] {
  const place = enclosing(node, T.TriplesSameSubject, T.InlineDataOneVar, T.InlineDataFull);
  if (place?.type.id === T.TriplesSameSubject) return [];
  const isData = place !== null;
  const where = isData ? "In VALUES" : "In an expression";
  const [, subject, verb, object] = childrenOf(node);
  return [subject, verb, object].flatMap((part) => {
    const term = part?.type.id ?? T.Missing;
    if (!part || term === T.Missing || isIri(term) || (term === T.Var && !isData)) return [];
    if (term === T.Var)
      return [finding("syntax-error", part, `${where} a triple term cannot hold a variable`)];
    if (part === subject) {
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
  const findings = partsOf(document, T.TripleTerm).flatMap((term) =>
    checkTripleTerm(nodeOf(document, term)),
  );
  // Most paths are in patterns, which the outline tells without a look at the tree.
  const strict = partsOf(
    document,
    T.ConstructTemplate,
    T.InsertData,
    T.DeleteData,
    T.DeleteWhere,
    T.DeleteClause,
    T.InsertClause,
    T.TripleTerm,
    T.ReifiedTriple,
  );
  if (strict.length === 0) return findings;
  const paths = partsOf(document, T.Path).toSorted(byPosition);
  const suspects = new Set(strict.flatMap((place) => partsWithin(paths, place)));
  for (const path of suspects) {
    if (!document.isBroken(path)) findings.push(...checkPath(nodeOf(document, path)));
  }
  return findings;
};
