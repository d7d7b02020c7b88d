// SELECT ‸?s (COUNT(*) AS ?n) { ?s ?p ?o }
// SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s
import * as T from "../../../grammar/parser.terms.js";
import { type Operation, partAt, SELECTS } from "../../analysis/model/index.js";
import { endOfCode, insertAt, startsLine } from "../../edits/text-edits.js";
import type { SparqlDocument } from "../../syntax/document.js";
import type { Edit } from "../../syntax/span.js";
import { type ActionSource, quickFix } from "./action.js";

function groupBy(document: SparqlDocument, select: Operation, variable: string): Edit[] {
  const { lines, text } = document;
  const apart = (offset: number): string => (/\w/.test(text.charAt(offset)) ? " " : "");
  const clause = select.child(T.GroupClause);
  if (clause) return [insertAt(clause.to, ` ${variable}${apart(clause.to)}`)];
  const { where } = select;
  if (!where) return [];
  const lineEnd = startsLine(document, where.to - 1) ? endOfCode(document, where.to) : null;
  if (lineEnd === null) return [insertAt(where.to, ` GROUP BY ${variable}${apart(where.to)}`)];
  return [insertAt(lineEnd, `${lines.lineEnd}${lines.indentAt(where.to)}GROUP BY ${variable}`)];
}

export const addToGroupBy: ActionSource = ({ document, findings }) =>
  findings("ungrouped-select-var").flatMap((found) => {
    const select = partAt(document, found.from + 1).closest(...SELECTS);
    const variable = document.slice(found);
    return select
      ? [quickFix(found, `Add ${variable} to GROUP BY`, groupBy(document, select, variable))]
      : [];
  });
