// SELECT ?s { ?s ?p ‸?o }
// SELECT ?s ?o { ?s ?p ?o }
import * as T from "../../../grammar/parser.terms.js";
import { matchedBy } from "../../analysis/bindings.js";
import {
  type Operation,
  type Part,
  rootOf,
  SELECTS,
  type Variable,
} from "../../analysis/model/index.js";
import { occurrencesOf } from "../../analysis/occurrences.js";
import {
  endOfCode,
  insertAt,
  replaceToken,
  spaceBefore,
  startsLine,
} from "../../edits/text-edits.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { tokenBefore } from "../../syntax/nodes.js";
import type { Edit } from "../../syntax/span.js";
import type { ActionSource } from "./action.js";
import { cursorVariable } from "./cursor-variable.js";

/** What goes between items, apart from a gap. Virtuoso takes commas between all or none. */
export const itemSeparator = (select: Operation): string =>
  select.syntax.getChild(T.SelectClause)?.getChild(T.Comma) ? "," : "";

/** Puts `item` in the place of `*`, or before the item `before`, or last. */
export function addSelectItem(
  document: SparqlDocument,
  select: Operation,
  item: string,
  before?: Part,
): Edit[] {
  const { star } = select;
  if (star) return [replaceToken(document, star, item)];
  const { lines } = document;
  const neighbour = before ?? select.items.at(-1);
  const gap =
    neighbour && startsLine(document, neighbour.from)
      ? lines.lineEnd + lines.indentAt(neighbour.from)
      : " ";
  const comma = itemSeparator(select);
  if (before)
    return [insertAt(before.from, spaceBefore(document, before.from) + item + comma + gap)];
  const last = neighbour ?? tokenBefore(document.tree, select.child(T.SelectClause)?.to ?? 0);
  if (!last) return [];
  const at = gap === " " ? last.to : (endOfCode(document, last.to) ?? last.to);
  const added = gap + item + (/\w/.test(document.text.charAt(at)) ? " " : "");
  if (!comma || at === last.to) return [insertAt(at, comma + added)];
  return [insertAt(last.to, comma), insertAt(at, added)];
}

/** Whether the edits make the variable one with a namesake that an outer pattern binds. */
function joinsNamesake(document: SparqlDocument, variable: Variable, edits: Edit[]): boolean {
  const select = variable.closest(...SELECTS) ?? variable;
  const bindings = (version: SparqlDocument): number => {
    const clause = rootOf(version).at(select.from, T.SelectClause);
    const same = clause ? occurrencesOf(version).named(variable.name, clause) : [];
    return same.filter(({ binds }) => binds).length;
  };
  return bindings(document.edit(edits)) > bindings(document);
}

export const addToResult: ActionSource = (context) => {
  const { document } = context;
  const variable = cursorVariable(context);
  const select = variable?.closest(...SELECTS);
  if (!variable || !select) return [];
  const hasName = ({ name }: Variable): boolean => name === variable.name;
  const isAvailable = select.isGrouped
    ? select.groupKeys.some(hasName)
    : matchedBy(select).has(variable.name);
  const { items } = select;
  if (!isAvailable || select.columns.some(hasName)) return [];
  if (select.child(T.SelectClause)?.child(T.CountDistinct)) return [];
  // `ORDER BY 2` counts the columns, so none may move.
  const isCounted = select.child(T.OrderClause)?.holds(T.ColumnNumber);
  if (isCounted && select.star) return [];
  const firstComputed = isCounted ? undefined : items.find(({ term }) => term !== T.Var);
  const edits = addSelectItem(document, select, document.slice(variable), firstComputed);
  // The query around a sub-select relies on what the `*` gives it.
  if (select.term === T.SubSelect && (select.star || joinsNamesake(document, variable, edits)))
    return [];
  return [{ title: "Add to result", edits }];
};
