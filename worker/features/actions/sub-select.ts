import * as T from "../../../grammar/parser.terms.js";
import { scopesOf, trailingValues } from "../../analysis/bindings.js";
import { childOf, nodeOf, type Part, partsOf, partsWithin } from "../../analysis/outline.js";
import { columnOf, selectItems, starOf } from "../../analysis/select.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { childrenOf, eachToken, isIri } from "../../syntax/nodes.js";
import { applyEdits, type Edit, type Span } from "../../syntax/span.js";
import { fileIndentUnit, insertAt, removeCode } from "../text-edits.js";
import type { ActionSource } from "./action.js";

/** A clause on one line, without its comments. */
function codeOf(document: SparqlDocument, { from, to }: Span): string {
  let code = "";
  let end = from;
  eachToken(
    document.tree,
    (term, start, stop) => {
      if (term === T.Comment || start < from || stop > to) return;
      code += (start > end ? " " : "") + document.text.slice(start, stop);
      end = stop;
    },
    from,
    to,
  );
  return code;
}

/** The alias of each selected expression, by the expression's code. */
function aliasesByCode(document: SparqlDocument, select: Part): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const item of selectItems(select).filter(({ term }) => term === T.Projection)) {
    const [, expression, , alias] = childrenOf(nodeOf(document, item));
    if (expression && alias) aliases.set(codeOf(document, expression), document.slice(alias));
  }
  return aliases;
}

/** A sub-select's order does not carry outwards, so it is repeated as far as its keys are selected. */
function outerOrder(document: SparqlDocument, select: Part): string[] {
  const order = childOf(select, T.OrderClause);
  if (!order) return [];
  const selected = scopesOf(document).boundBy(select);
  const aliases = aliasesByCode(document, select);
  const isAvailable = ({ term, name }: Part): boolean =>
    term === T.Var ? selected.has(name) : isIri(term);
  const keys: string[] = [];
  for (const condition of nodeOf(document, order).getChildren(T.OrderCondition)) {
    const bracketed = condition.getChild(T.BrackettedExpression);
    const alias = aliases.get(
      codeOf(document, (bracketed && childrenOf(bracketed)[1]) ?? condition),
    );
    if (alias) keys.push(condition.getChild(T.DESC) ? `DESC(${alias})` : alias);
    else if (partsWithin(order.children, condition).every(isAvailable))
      keys.push(codeOf(document, condition));
    else break;
  }
  return keys.length > 0 ? [`ORDER BY ${keys.join(" ")}`] : [];
}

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
  if (!select || childOf(select, T.NamedSubquery)) return [];
  // Trailing VALUES goes inside too: it may restrict variables that are not selected.
  const span = { from: select.from, to: trailingValues(document, select)?.to ?? select.to };
  if (document.isBroken(span)) return [];

  const { lines } = document;
  const unit = fileIndentUnit(document, settings);
  const lineBreak = lines.lineEnd + lines.indentAt(select.from);
  const datasets = nodeOf(document, select).getChildren(T.DatasetClause);
  const removals = datasets.map((clause) => removeCode(document, clause));
  const innerEdits = [...removals, ...indentLines(document, span, unit + unit, removals)];
  const inner = applyEdits(document.text.slice(0, span.to), innerEdits).slice(span.from);

  const isListed = !starOf(select) && selectItems(select).every(columnOf);
  const columns = isListed
    ? [...scopesOf(document).boundBy(select).keys()].map((name) => `?${name}`)
    : ["*"];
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
    ...outerOrder(document, select),
  ].join(lineBreak);
  return [{ title: "Transform into Sub-Select", kind: "refactor", edits: [{ ...span, insert }] }];
};
