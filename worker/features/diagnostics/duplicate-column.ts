// SELECT ?s ?o ?s { ?s ?p ?o }
// SELECT ?s ?o { ?s ?p ?o }
import * as T from "../../../grammar/parser.terms.js";
import { SELECTS } from "../../analysis/model/index.js";
import { dialectOf } from "../../dialects/index.js";
import { commentsIn, removeSpan } from "../../edits/text-edits.js";
import { partRule } from "./part-rule.js";
import { fixable, type Rule } from "./rule.js";

export const duplicateColumn: Rule = partRule(SELECTS, (select, { backend }) => {
  const { document } = select.model;
  const isRefused = dialectOf(backend?.engine).refuses?.includes("repeatedColumn");
  const seen = new Set<string>();
  return select.columns.flatMap((column) => {
    // A repeated alias is an Error.
    if (seen.size < seen.add(column.name).size || column.isTarget) return [];
    const message = isRefused
      ? `${backend?.engine} refuses to select ?${column.name} twice`
      : `?${column.name} is selected twice, which some engines refuse`;
    return fixable(isRefused ? "refused-by-engine" : "duplicate-column", column, message, () => {
      // The other columns would get other numbers.
      if (select.holds(T.ColumnNumber)) return [];
      const gap = { from: column.previous?.to ?? column.from, to: column.to };
      const edit =
        commentsIn(document, gap).length > 0
          ? removeSpan(document, column)
          : { ...gap, insert: "" };
      return [[`Remove the second ?${column.name}`, edit]];
    });
  });
});
