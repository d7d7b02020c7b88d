import * as T from "../../../grammar/parser.terms.js";
import { childOf, nodeOf, partsOf, Target } from "../../analysis/outline.js";
import { columnOf } from "../../analysis/select.js";
import { insertAt, replaceToken } from "../text-edits.js";
import { type ActionSource, freeVariable, quickFix } from "./action.js";

const TITLE = "Write the standard form";

/** `SELECT COUNT(*)` becomes `SELECT (COUNT(*) AS ?count)`. */
export const nameProjection: ActionSource = ({ document, findings }) =>
  findings("vendor-syntax").flatMap((found) => {
    const item = partsOf(document, T.BareProjection).find(({ from }) => from === found.from);
    if (!item) return [];
    const isNamed = childOf(item, Target) !== undefined;
    const column = columnOf(item);
    if (column && !isNamed && item.to === column.to + 1)
      return [quickFix(found, TITLE, [replaceToken(document, item, document.slice(column))])];
    const aggregate = nodeOf(document, item).getChild(T.Aggregate)?.firstChild?.name;
    const alias = isNamed
      ? ""
      : ` AS ${freeVariable(document, aggregate?.toLowerCase() ?? "value")}`;
    return [quickFix(found, TITLE, [insertAt(item.from, "("), insertAt(item.to, `${alias})`)])];
  });
