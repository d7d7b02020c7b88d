// SELECT (YEAR(?d) AS ‸?y) { ?s ?p ?d } GROUP BY ?y
// SELECT ?y { ?s ?p ?d } GROUP BY (YEAR(?d) AS ?y)
import { aliasesAsKeys } from "../../analysis/grouping.js";
import { partAt, SELECTS } from "../../analysis/model/index.js";
import { replaceToken, replacing } from "../../edits/text-edits.js";
import { touches } from "../../syntax/span.js";
import { type ActionSource, quickFix } from "./action.js";

export const groupByExpression: ActionSource = ({ document, findings }) =>
  findings("invalid-projection-var").flatMap((found) => {
    const select = partAt(document, found.from).closest(...SELECTS);
    const clash =
      select && aliasesAsKeys(select).find(({ projection }) => touches(projection, found.from));
    const condition = select?.groupConditions.find(({ from }) => from === clash?.key.from);
    if (!clash || !condition) return [];
    const edits = [
      replaceToken(document, clash.projection, document.slice(found)),
      replacing(condition, document.slice(clash.projection)),
    ];
    return [{ ...quickFix(found, "Move the expression to GROUP BY", edits), isPreferred: true }];
  });
