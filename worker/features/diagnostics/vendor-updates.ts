// The update forms of SPARUL that the grammar takes.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import { sparul, withoutWhere } from "../../dialects/extensions.js";
import { type Use, use } from "./vendor-use.js";

const IN_TEMPLATE = "GRAPH … { … } inside the braces";

/** The first in an operation. One is enough, since they come together: `INSERT INTO ex:g { … }`. */
export function updateForm(operation: SyntaxNode): Use | null {
  const child = (term: number): SyntaxNode | null => operation.getChild(term);
  const form = (node: SyntaxNode | null | undefined, name: string, instead?: string): Use | null =>
    node ? use(sparul, node, { name, instead }) : null;
  const target = (clause: number, term: number): SyntaxNode | null =>
    (child(clause) ?? operation).getChild(term);
  const isModify = operation.type.id === T.Modify;
  const pattern = child(T.GroupGraphPattern);
  const { to } = child(T.InsertClause) ?? child(T.DeleteClause) ?? operation;
  const graph = child(T.GRAPH);
  return (
    form(child(T.MODIFY), "MODIFY", "WITH") ??
    form(target(T.DeleteClause, T.FromGraph), "A graph after DELETE", IN_TEMPLATE) ??
    form(target(T.InsertClause, T.IntoGraph), "A graph after INSERT", IN_TEMPLATE) ??
    form(isModify ? null : child(T.WITH), "WITH before DATA or DELETE WHERE", IN_TEMPLATE) ??
    form(child(T.WITH) && graph, "GRAPH after WITH", "the IRI alone") ??
    form(child(T.IDENTIFIED), "IDENTIFIED BY", "GRAPH and the IRI") ??
    form(graph ? null : child(T.INTO), "INTO without GRAPH", "INTO GRAPH") ??
    form(child(T.DatasetClause)?.firstChild, "FROM in an update", "USING") ??
    form(
      child(T.WHERE) ? null : pattern?.firstChild,
      "A pattern without WHERE",
      "WHERE before it",
    ) ??
    form(child(T.SolutionModifier), "A modifier in an update", "it in a sub-select") ??
    (isModify && !pattern ? use(withoutWhere, { from: to - 1, to }) : null)
  );
}
