import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { childOf, nodeOf, type Part, Target } from "./outline.js";
import { columnOf, eachOperand, groupKeys, selectItems } from "./select.js";

const AGGREGATE_NAME =
  /aggregate[#/]|^agg\w*:|[:#/_](group_\w+|stde?v\w*|stddev\w*|var(iance|_\w+)?|median|mode|percentile|mean|sum|count|avg|agg\w*|\w+_agg)>?$/i;

/** The standard lets an engine add aggregates named by an IRI, which look like any other call. */
function mayAggregate(document: SparqlDocument, call: Part): boolean {
  const node = nodeOf(document, call);
  return (
    Boolean(node.lastChild?.getChild(T.DISTINCT)) ||
    AGGREGATE_NAME.test(document.slice(node.firstChild ?? node))
  );
}

/** The variables in a clause of a grouped query that grouping has left no single value. */
export function ungroupedVariables(document: SparqlDocument, query: Part, term: number): Part[] {
  const clause = childOf(query, term);
  if (!clause) return [];
  const columns = term === T.SelectClause ? [] : selectItems(query).map(columnOf);
  const available = new Set(
    [...groupKeys(query, document.text), ...columns].map((key) => key?.name),
  );
  const ungrouped: Part[] = [];
  eachOperand(clause, (part) => {
    if (part.term === T.Var && !available.has(part.name)) ungrouped.push(part);
    if (part.term === Target) available.add(part.name);
    return (
      part.term !== T.Aggregate && !(part.term === T.FunctionCall && mayAggregate(document, part))
    );
  });
  return ungrouped;
}
