// Says which bracket was left open, by the name of the construct that it belongs to.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../../grammar/parser.terms.js";
import { startsLine } from "../../../edits/text-edits.js";
import type { SparqlDocument } from "../../../syntax/document.js";
import { childrenOf } from "../../../syntax/nodes.js";
import { lineNumber, quote } from "../rule.js";

const namedByKeyword = new Set([
  ...[T.OptionalGraphPattern, T.MinusGraphPattern, T.GraphGraphPattern, T.ServiceGraphPattern],
  ...[T.LateralGraphPattern, T.NamedSubquery, T.QuadsNotTriples, T.ExistsFunc, T.Filter, T.Bind],
  ...[T.InlineData, T.ValuesClause, T.ConstructQuery, T.DeleteClause, T.InsertClause, T.Let],
  ...[T.InsertData, T.DeleteData, T.DeleteWhere, T.BuiltInCall, T.Aggregate, T.HavingClause],
]);

function keywordOf(document: SparqlDocument, node: SyntaxNode | null): string | null {
  if (!node?.firstChild) return null;
  if (node.type.id === T.WhereClause || node.type.id === T.Modify) return "WHERE block";
  if (node.type.id === T.NotExistsFunc) return "NOT EXISTS";
  if (node.type.id === T.FunctionCall) return quote(document, node.firstChild);
  return namedByKeyword.has(node.type.id) ? quote(document, node.firstChild).toUpperCase() : null;
}

/** The word that introduces a bracketed node, such as OPTIONAL or STRLEN. */
export function introducedBy(document: SparqlDocument, node: SyntaxNode): string | null {
  return keywordOf(document, node) ?? keywordOf(document, node.parent);
}

function groupsDirectlyIn(node: SyntaxNode): SyntaxNode[] {
  return childrenOf(node).flatMap((child) => {
    if (child.type.id === T.TriplesBlock) return [];
    return child.type.id === T.GroupGraphPattern ? [child] : groupsDirectlyIn(child);
  });
}

/**
 * The parser gives each `}` to the innermost group, so it finds the outermost one unclosed. The
 * author meant a `}` that is indented less than its `{` for an outer group.
 */
function reallyUnclosed(document: SparqlDocument, group: SyntaxNode): SyntaxNode {
  const { lines } = document;
  const stolen = groupsDirectlyIn(group).find(({ from, lastChild: close }) => {
    if (!close || close.from === close.to) return false;
    const indent = lines.indentAt(close.from).length;
    return startsLine(document, close.from) && indent < lines.indentAt(from).length;
  });
  return stolen ? reallyUnclosed(document, stolen) : group;
}

/** "the OPTIONAL opened on line 3", for the node that lacks its closing bracket. */
export function describeUnclosed(document: SparqlDocument, unclosed: SyntaxNode): string {
  const node =
    unclosed.type.id === T.GroupGraphPattern ? reallyUnclosed(document, unclosed) : unclosed;
  const opener =
    childrenOf(node).find(({ type }) => type.id === T.LCurly) ?? node.firstChild ?? node;
  const fallback =
    node.type.id === T.GroupGraphPattern ? "group" : quote(document, opener) || "bracket";
  return `the ${introducedBy(document, node) ?? fallback} opened on line ${lineNumber(document, opener.from)}`;
}
