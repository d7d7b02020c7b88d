// SELECT ?s ?o { ?s ?p ?o } GROUP BY ?s
// SELECT ?s (SAMPLE(?o) AS ?any) { ?s ?p ?o } GROUP BY ?s
//
// What a grouped SELECT may project.
import * as T from "../../../grammar/parser.terms.js";
import { aliasesAsKeys, ungroupedVariables } from "../../analysis/grouping.js";
import {
  type Operation,
  type Part,
  partsWithin,
  rootOf,
  SELECTS,
} from "../../analysis/model/index.js";
import { keptSearch } from "../../analysis/model/kept-search.js";
import { implicitGrouping } from "../../dialects/extensions.js";
import { hasSyntax } from "../../dialects/index.js";
import { nextToken } from "../../syntax/token-stream.js";
import { type Finding, finding, type Rule } from "./rule.js";
import { groupingAdvice } from "./wording/grouping.js";

/** A grouped SELECT, and its `*` or the variables that it cannot select. */
const faultySelects = keptSearch(SELECTS, (select): [Operation, ...Part[]][] => {
  if (!select.isGrouped) return [];
  if (select.star) return [[select, select.star]];
  const ungrouped = ungroupedVariables(select, T.SelectClause);
  // `invalid-projection-var` tells how to group by those expressions.
  const excused = new Set(
    aliasesAsKeys(select).flatMap(({ projection }) => partsWithin(ungrouped, projection)),
  );
  const faulty = ungrouped.filter((variable) => !excused.has(variable));
  return faulty.length > 0 ? [[select, ...faulty]] : [];
});

export const grouping: Rule = (document, backend) =>
  faultySelects(rootOf(document)).flatMap(([select, ...variables]): Finding[] => {
    const clause = select.child(T.GroupClause);
    if (clause ? document.isBroken(clause) : hasSyntax(backend?.engine, implicitGrouping))
      return [];
    if (select.star) {
      const message =
        "SELECT * is not allowed in a grouped query. List the grouped variables and aggregates";
      return [finding("groupby-star-selection", select.star, message)];
    }
    // A broken call may be the aggregate, and a broken modifier the GROUP BY, that seems absent.
    const whole = { from: select.from, to: nextToken(document.text, select.to).from };
    if (document.isBroken(clause ? (select.child(T.SelectClause) ?? select) : whole)) return [];
    const reason = clause
      ? "is not in GROUP BY"
      : "stands beside an aggregate, which makes all rows one group";
    const advise = groupingAdvice(select);
    return variables.map((variable) => {
      const advice = advise(
        variable,
        `Group by it, or use an aggregate such as SAMPLE(?${variable.name})`,
      );
      return finding("ungrouped-select-var", variable, `?${variable.name} ${reason}. ${advice}`);
    });
  });
