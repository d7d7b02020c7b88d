// SELECT ?s { ?s ?p ?o } GROUP BY ?s ORDER BY ?o
// SELECT ?s { ?s ?p ?o } GROUP BY ?s ORDER BY MIN(?o)
import * as T from "../../../grammar/parser.terms.js";
import { bindingsOf } from "../../analysis/bindings.js";
import { ungroupedVariables } from "../../analysis/grouping.js";
import { type Operation, QUERIES, rootOf, type Variable } from "../../analysis/model/index.js";
import { keptSearch } from "../../analysis/model/kept-search.js";
import { implicitGrouping } from "../../dialects/extensions.js";
import { hasSyntax } from "../../dialects/index.js";
import { finding, type Rule } from "./rule.js";
import { groupingAdvice } from "./wording/grouping.js";

const CLAUSES = [T.HavingClause, T.OrderClause];

/** A query, and the variables by which it sorts or filters groups although grouping hides them. */
const hidden = keptSearch(QUERIES, (query): [Operation, ...Variable[]][] => {
  const matched =
    query.where &&
    CLAUSES.some((clause) => query.child(clause)) &&
    query.isGrouped &&
    bindingsOf(query.where);
  if (!matched) return [];
  const variables = CLAUSES.flatMap((clause) => ungroupedVariables(query, clause)).filter(
    ({ name }) => matched.has(name),
  );
  return variables.length > 0 ? [[query, ...variables]] : [];
});

export const hiddenByGrouping: Rule = (document, backend) =>
  hidden(rootOf(document)).flatMap(([query, ...variables]) => {
    const hasKeys = query.child(T.GroupClause);
    if (document.isBroken(query) || (!hasKeys && hasSyntax(backend?.engine, implicitGrouping)))
      return [];
    const cause = hasKeys ? "after GROUP BY" : "here, since an aggregate groups all rows into one";
    const advise = groupingAdvice(query);
    return variables.map((variable) => {
      const advice = advise(variable, "Group by it, or use an aggregate");
      const message = `?${variable.name} is not visible ${cause}. ${advice}`;
      return finding("unbound-variable", variable, message);
    });
  });
