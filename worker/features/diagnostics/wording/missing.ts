// Messages for a token that the text lacks, from the place where recovery supplied it.
import type { SyntaxNode } from "@lezer/common";
import { isKeyword } from "../../../../grammar/keywords.js";
import { punctuation } from "../../../../grammar/lexer.js";
import * as T from "../../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../../syntax/document.js";
import { childrenOf, enclosing, tokenBefore } from "../../../syntax/nodes.js";
import { closers } from "../../../syntax/repair.js";
import { lineNumber, quote } from "../rule.js";
import { describeUnclosed, introducedBy } from "./brackets.js";

export const spellingOf = new Map([...punctuation].map(([spelling, term]) => [term, spelling]));

const needsByParent = new Map([
  [T.LimitClause, "LIMIT needs a number (an integer, such as 10)"],
  [T.OffsetClause, "OFFSET needs a number (an integer, such as 10)"],
  [T.TextLimitClause, "TEXTLIMIT needs a number (an integer, such as 10)"],
  [T.BaseDecl, "BASE needs an IRI in angle brackets"],
  [T.VersionDecl, 'VERSION needs a string, such as "1.2"'],
  [T.SelectClause, "SELECT needs * or at least one variable"],
  [T.DescribeQuery, "DESCRIBE needs *, a variable or an IRI"],
  [T.DatasetClause, "FROM needs the IRI of a graph"],
  [T.GroupCondition, "GROUP BY needs a variable, or an expression in brackets"],
  [T.OrderCondition, "ORDER BY needs a variable, or an expression in brackets"],
  [T.HavingClause, "HAVING needs a condition in brackets"],
  [T.Filter, "FILTER needs a condition in brackets"],
  [T.GraphGraphPattern, "GRAPH needs a variable or an IRI"],
  [T.QuadsNotTriples, "GRAPH needs a variable or an IRI"],
  [T.ServiceGraphPattern, "SERVICE needs the IRI of an endpoint"],
  [T.Include, "INCLUDE needs the name of a subquery, such as %items"],
  [T.RDFLiteral, "Expected the IRI of a datatype after ^^"],
]);

const graphSlots = [
  T.Load,
  T.Clear,
  T.Drop,
  T.Create,
  T.Add,
  T.Move,
  T.Copy,
  T.Modify,
  T.IntoGraph,
  T.FromGraph,
  T.UsingClause,
];

function missingTerm(slot: SyntaxNode, previous: SyntaxNode | null, after: string): string {
  const parent = slot.parent?.type.id ?? T.Unit;
  if (previous?.type.id === T.AS) return "AS needs a variable to name the result";
  if (previous?.type.id === T.SEPARATOR || slot.prevSibling?.prevSibling?.type.id === T.SEPARATOR) {
    return "SEPARATOR needs a string";
  }
  const need = needsByParent.get(parent);
  if (need) return need;
  if (graphSlots.includes(parent)) return `Expected an IRI${after}`;
  switch (parent) {
    case T.PrefixDecl:
      return previous?.type.id === T.PREFIX
        ? "PREFIX needs a name that ends in a colon, such as ex:"
        : `Expected an IRI in angle brackets${after}`;
    case T.InlineDataOneVar:
    case T.DataBlockRow:
      return previous?.type.id === T.VALUES
        ? "VALUES needs a variable, or several in brackets"
        : "VALUES takes IRIs, literals and UNDEF";
    case T.TriplesSameSubject:
      return "Expected a subject";
    case T.Path:
    case T.PathNegatedPropertySet:
      return slot.parent?.from === slot.from
        ? `Expected a predicate${after}`
        : `Expected the next step of the path${after}`;
    case T.ObjectList:
      return `Expected an object${after}`;
    case T.Collection:
    case T.ReifiedTriple:
    case T.TripleTerm:
    case T.DefineDecl:
      return `Expected a variable, an IRI or a literal${after}`;
    default:
      return `Expected an expression${after}`;
  }
}

/** `?s ?p ?o ?x`: tells the likely cause from where the lines break. */
function missingSeparator(
  document: SparqlDocument,
  slot: SyntaxNode,
  previous: SyntaxNode,
  found: string,
): string {
  const line = (node: SyntaxNode): number => lineNumber(document, node.from);
  const inTriples = [T.TriplesBlock, T.PropertyListNotEmpty, T.ObjectList];
  if (!inTriples.includes(slot.parent?.type.id ?? T.Unit)) {
    const between =
      slot.parent?.type.id === T.Update ? " between two operations" : ` before ${found}`;
    return `Expected ${spellingOf.get(slot.type.id)}${between}`;
  }
  const objects = enclosing(previous, T.ObjectList);
  const verb = objects && tokenBefore(document.tree, objects.from);
  if (objects && verb && line(objects) > line(verb) && line(objects) === line(slot)) {
    return `The triple on line ${line(verb)} is unfinished: it needs an object and a . or ; at its end`;
  }
  if (slot.type.id === T.Dot) return `Expected . to end the triple before ${found}`;
  if (slot.type.id === T.Semicolon) return `Expected ; or . before ${found}`;
  const opener = verb && tokenBefore(document.tree, verb.from);
  const advice =
    opener?.type.id === T.Semicolon && verb?.type.id === T.Var
      ? `Did you mean . instead of the ; on line ${line(opener)}?`
      : "Put , between objects and . between triples";
  return `A triple has three parts, so ${found} is one too many. ${advice}`;
}

/** `slot` is the empty node that stands in for the token; `found` names what came instead. */
export function describeMissing(
  document: SparqlDocument,
  slot: SyntaxNode,
  previous: SyntaxNode | null,
  found: string,
): string {
  const term = slot.type.id;
  const parent = slot.parent ?? slot;
  const after = previous ? ` after ${quote(document, previous)}` : "";
  const spelling = spellingOf.get(term) ?? slot.name;
  if (term === T.Missing) return missingTerm(slot, previous, after);
  if (closers.includes(term))
    return `Expected ${spelling} to close ${describeUnclosed(document, parent)}`;
  if (previous && (term === T.Dot || term === T.Semicolon || term === T.Comma)) {
    return missingSeparator(document, slot, previous, found);
  }
  switch (term) {
    case T.LCurly:
      return `Expected { to open the ${introducedBy(document, parent) ?? "group"}`;
    case T.LParen:
      return `Expected (${after}`;
    case T.LBracket:
      return `Expected [ before ${found}`;
    case T.AS:
      return childrenOf(parent).at(-2)?.type.id === T.Var
        ? `Expected AS before ${found}`
        : "Expected AS and a variable to name the result";
    case T.And:
      return `Expected an operator before ${found}`;
    case T.Slash:
      return `Expected / between the steps of a path, before ${found}`;
    case T.SubqueryName:
      return `Expected the name of a subquery, such as %items,${after}`;
    case T.Assign:
      return `Expected :=${after}`;
    default:
      return isKeyword(term) && parent.from === slot.from && found
        ? `Expected ${spelling} before ${found}`
        : `Expected ${spelling}${after}`;
  }
}
