// ‸SELECT ?s { ?s ?p ?o } LIMIT 5
// SELECT ?s WHERE { { SELECT ?s { ?s ?p ?o } LIMIT 5 } }
import * as T from "../../../grammar/parser.terms.js";
import { bindingsOf } from "../../analysis/bindings.js";
import { columnOf, partsOf } from "../../analysis/model/index.js";
import { fileIndentUnit, insertAt, removeCode } from "../../edits/text-edits.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { applyEdits, type Edit, type Span } from "../../syntax/span.js";
import type { ActionSource } from "./action.js";
import { addSelectItem, itemSeparator } from "./add-to-result.js";
import { codeOf, outerOrder } from "./outer-order.js";

/** Indents the lines after the first, except those that lie within a long string. */
function indentLines(
  document: SparqlDocument,
  span: Span,
  indent: string,
  removals: Edit[],
): Edit[] {
  const { lines, tree } = document;
  const edits: Edit[] = [];
  for (let line = lines.lineAt(span.from) + 1; line <= lines.lineAt(span.to); line++) {
    const start = lines.start(line);
    const isKept = !removals.some(
      ({ from, to }) => start < to && (from < start || (from === start && to > lines.end(line))),
    );
    if (isKept && start < lines.end(line) && tree.resolve(start, 0).type.id !== T.String)
      edits.push(insertAt(start, indent));
  }
  return edits;
}

export const subSelect: ActionSource = ({ document, selection, settings }) => {
  const select = partsOf(document, T.SelectQuery, T.SubSelect).find(({ from, to }) => {
    const isOnKeyword = selection.from >= from && selection.to <= from + "SELECT".length;
    return isOnKeyword || (selection.from <= from && selection.to >= to);
  });
  if (!select || select.child(T.NamedSubquery)) return [];
  // Trailing VALUES goes inside too: it may restrict variables that are not selected.
  const span = { from: select.from, to: select.values?.to ?? select.to };
  // A column without a name cannot be selected from outside.
  if (document.isBroken(span) || !select.items.every(columnOf)) return [];
  if (
    select.child(T.SelectClause)?.child(T.CountDistinct) ||
    select.child(T.OrderClause)?.holds(T.ColumnNumber)
  )
    return [];
  // EXISTS asks only whether there is a row.
  const isTested = select.closest(T.ExistsFunc, T.NotExistsFunc);
  const orderClause = isTested ? undefined : select.child(T.OrderClause);
  const order = orderClause && outerOrder(select, orderClause);
  if (order === null) return [];

  const { lines } = document;
  const unit = fileIndentUnit(document, settings);
  const lineBreak = lines.lineEnd + lines.indentAt(select.from);
  const datasets = select.members.filter(({ term }) => term === T.DatasetClause);
  const removals = datasets.map((clause) => removeCode(document, clause));
  const extraItems = order?.extraItems.join(`${itemSeparator(select)} `);
  const additions = (extraItems ? addSelectItem(document, select, extraItems) : []).map((edit) => ({
    ...edit,
    insert: edit.insert.replace(/\r\n?|\n/, `$&${unit}${unit}`),
  }));
  const innerEdits = [
    ...additions,
    ...removals,
    ...indentLines(document, span, unit + unit, removals),
  ];
  const inner = applyEdits(document.text.slice(0, span.to), innerEdits).slice(span.from);

  const columns = select.star ? ["*"] : bindingsOf(select).names.map((name) => `?${name}`);
  const head = [
    `SELECT ${columns.join(" ")}`,
    ...datasets.map((clause) => codeOf(document, clause)),
    "WHERE {",
  ];
  const insert = [
    head.join(datasets.length > 0 ? lineBreak : " "),
    `${unit}{`,
    unit + unit + inner,
    `${unit}}`,
    "}",
    ...(order ? [order.clause] : []),
  ].join(lineBreak);
  return [{ title: "Transform into Sub-Select", kind: "refactor", edits: [{ ...span, insert }] }];
};
