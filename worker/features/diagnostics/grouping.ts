// What a grouped SELECT may project.
import * as T from "../../../grammar/parser.terms.js";
import { aliasesAsKeys } from "../../analysis/group-keys.js";
import { childOf, partsOf, partsWithin } from "../../analysis/outline.js";
import { isGrouped, starOf } from "../../analysis/select.js";
import { ungroupedVariables } from "../../analysis/ungrouped.js";
import { implicitGrouping } from "../../dialects/extensions.js";
import { hasSyntax } from "../../dialects/index.js";
import { nextToken } from "../../syntax/token-stream.js";
import { type Finding, finding, type Rule } from "./rule.js";
import { groupingAdvice } from "./wording/grouping.js";

export const grouping: Rule = (document, backend) => {
  const groupsByItself = hasSyntax(backend?.engine, implicitGrouping);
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
    const whole = { from: select.from, to: nextToken(document.text, select.to).from };
    if (document.isBroken(clause ? (childOf(select, T.SelectClause) ?? select) : whole)) return [];
    const reason = clause
      ? "is not in GROUP BY"
      : "stands beside an aggregate, which makes all rows one group";
    const ungrouped = ungroupedVariables(document, select, T.SelectClause);
    if (ungrouped.length === 0) return [];
    // `invalid-projection-var` tells how to group by those expressions.
    const excused = new Set(
      aliasesAsKeys(document, select).flatMap(({ projection }) =>
        partsWithin(ungrouped, projection),
      ),
    );
    const advise = groupingAdvice(document, select);
    return ungrouped
      .filter((variable) => !excused.has(variable))
      .map((variable) => {
        const advice = advise(
          variable,
          `Group by it, or use an aggregate such as SAMPLE(?${variable.name})`,
        );
        return finding("ungrouped-select-var", variable, `?${variable.name} ${reason}. ${advice}`);
      });
  });
};
