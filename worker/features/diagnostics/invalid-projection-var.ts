import * as T from "../../../grammar/parser.terms.js";
import { scopesOf } from "../../analysis/bindings.js";
import { aliasesAsKeys } from "../../analysis/group-keys.js";
import { partsOf, Target } from "../../analysis/outline.js";
import { columnOf, groupKeys, isGrouped, selectItems, whereOf } from "../../analysis/select.js";
import { type Finding, finding, quote, type Rule } from "./rule.js";

export const invalidProjectionVar: Rule = (document) =>
  partsOf(document, T.SelectQuery, T.SubSelect).flatMap((select) => {
    const columns = selectItems(select).map(columnOf);
    if (!columns.some((column) => column?.term === Target)) return [];
    // Grouping hides all but its keys, so `(SAMPLE(?a) AS ?a)` is legal.
    const grouped = isGrouped(select);
    const inScope = grouped
      ? new Set(groupKeys(select, document.text).map(({ name }) => name))
      : scopesOf(document).boundBy(whereOf(select));
    const asKeys = new Map(
      aliasesAsKeys(document, select).map(({ key, projection }) => [key.name, projection]),
    );
    const selected = new Set<string>();
    const findings: Finding[] = [];
    for (const column of columns) {
      if (!column) continue;
      const { name } = column;
      const clash = inScope.has(name)
        ? `bound ${grouped ? "by GROUP BY" : "in WHERE"}`
        : selected.has(name) && "selected";
      if (column.term === Target && clash) {
        const projection = asKeys.get(name);
        const message = projection
          ? `GROUP BY cannot use a name that SELECT gives. Write GROUP BY ${quote(document, projection)}, and select ?${name}`
          : `?${name} is already ${clash}. AS needs a new variable`;
        findings.push(finding("invalid-projection-var", column, message));
      }
      selected.add(name);
    }
    return findings;
  });
