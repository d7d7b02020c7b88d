// What a grouped SELECT may project.
import * as T from "../../../grammar/parser.terms.js";
import { childOf, partsOf } from "../../analysis/outline.js";
import { isGrouped, starOf } from "../../analysis/select.js";
import { ungroupedVariables } from "../../analysis/ungrouped.js";
import { engineProfile } from "../../endpoint/engines.js";
import { type Finding, finding, type Rule } from "./rule.js";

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
    // A broken call may be the aggregate, and a broken modifier the GROUP BY, that seems absent.
    if (document.isBroken(clause ? (childOf(select, T.SelectClause) ?? select) : select)) return [];
    const reason = clause
      ? "is not in GROUP BY"
      : "stands beside an aggregate, which makes all rows one group";
    return ungroupedVariables(document, select, T.SelectClause).map((variable) => {
      const advice = `Group by it, or use an aggregate such as SAMPLE(?${variable.name})`;
      return finding("ungrouped-select-var", variable, `?${variable.name} ${reason}. ${advice}`);
    });
  });
};
