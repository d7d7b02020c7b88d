// What a grouped SELECT may project.
import * as T from "../../../grammar/parser.terms.js";
import { childOf, nodeOf, type Part, partsOf, Target } from "../../analysis/outline.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { eachOperand, groupKeys, isGrouped, selectItems, starOf } from "../../analysis/select.js";
import { engineProfile } from "../../endpoint/engines.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { wellKnownPrefixes } from "../well-known-prefixes.js";
import { type Finding, finding, type Rule } from "./rule.js";

/** The standard lets an engine add aggregates named by an IRI, which look like any other call. */
function mayAggregate(document: SparqlDocument, call: Part): boolean {
  if (nodeOf(document, call).lastChild?.getChild(T.DISTINCT)) return true;
  const [name] = call.children;
  const iri = (name && prefixesOf(document).expand(name, wellKnownPrefixes)) ?? "";
  return /agg|stdev|stddev|variance|median|mode|percentile|sum|count|concat|union|avg|mean/i.test(
    iri,
  );
}

/** The variables that a grouped select uses although grouping has left them no single value. */
export function ungroupedVariables(document: SparqlDocument, select: Part): Part[] {
  const available = new Set(groupKeys(select, document.text).map(({ name }) => name));
  const ungrouped: Part[] = [];
  const visit = (part: Part): boolean => {
    if (part.term === T.Var && !available.has(part.name)) ungrouped.push(part);
    if (part.term === Target) available.add(part.name);
    return (
      part.term !== T.Aggregate && !(part.term === T.FunctionCall && mayAggregate(document, part))
    );
  };
  for (const item of selectItems(select)) if (visit(item)) eachOperand(item, visit);
  return ungrouped;
}

export const grouping: Rule = (document, backend) => {
  const groupsByItself = engineProfile(backend?.engine ?? null).syntax.includes(
    "implicit-grouping",
  );
  return partsOf(document, T.SelectQuery, T.SubSelect).flatMap((select): Finding[] => {
    const clause = childOf(select, T.GroupClause);
    if (!isGrouped(select) || (clause ? document.isBroken(clause) : groupsByItself)) return [];
    const star = starOf(select);
    if (star) {
      const message =
        "SELECT * is not allowed in a grouped query. List the grouped variables and aggregates";
      return [finding("groupby-star-selection", star, message)];
    }
    // A broken modifier may be the GROUP BY that seems to be absent.
    if (!clause && document.isBroken(select)) return [];
    const reason = clause
      ? "is not in GROUP BY"
      : "stands beside an aggregate, which makes all rows one group";
    return ungroupedVariables(document, select).map((variable) => {
      const advice = `Group by it, or use an aggregate such as SAMPLE(?${variable.name})`;
      return finding("ungrouped-select-var", variable, `?${variable.name} ${reason}. ${advice}`);
    });
  });
};
