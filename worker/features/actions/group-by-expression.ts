import * as T from "../../../grammar/parser.terms.js";
import { aliasesAsKeys } from "../../analysis/group-keys.js";
import { childOf, partsAround } from "../../analysis/outline.js";
import { isSelect } from "../../analysis/select.js";
import { touches } from "../../syntax/span.js";
import { replaceToken } from "../../edits/text-edits.js";
import { type ActionSource, quickFix } from "./action.js";

/** `SELECT (YEAR(?d) AS ?y) … GROUP BY ?y` becomes `SELECT ?y … GROUP BY (YEAR(?d) AS ?y)`. */
export const groupByExpression: ActionSource = ({ document, findings }) =>
  findings("invalid-projection-var").flatMap((found) => {
    const select = partsAround(document, found.from).findLast(isSelect);
    const clash =
      select &&
      aliasesAsKeys(document, select).find(({ projection }) => touches(projection, found.from));
    const condition =
      clash && childOf(select, T.GroupClause)?.children.find(({ from }) => from === clash.key.from);
    if (!clash || !condition) return [];
    const edits = [
      replaceToken(document, clash.projection, document.slice(found)),
      { from: condition.from, to: condition.to, insert: document.slice(clash.projection) },
    ];
    return [{ ...quickFix(found, "Move the expression to GROUP BY", edits), isPreferred: true }];
  });
