import * as T from "../../../grammar/parser.terms.js";
import { selectable } from "../../analysis/bindings.js";
import { type Occurrence, variablesOf } from "../../analysis/occurrences.js";
import { childOf, nodeOf, type Part } from "../../analysis/outline.js";
import { columnOf, groupKeys, isGrouped, selectItems, starOf } from "../../analysis/select.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { tokenBefore } from "../../syntax/nodes.js";
import type { Edit } from "../../syntax/span.js";
import {
  endOfCode,
  insertAt,
  replaceToken,
  spaceBefore,
  startsLine,
} from "../../edits/text-edits.js";
import type { ActionSource } from "./action.js";
import { cursorVariable } from "./cursor-variable.js";

/** What goes between items, apart from a gap. Virtuoso takes commas between all or none. */
export const itemSeparator = (document: SparqlDocument, select: Part): string =>
  nodeOf(document, select).getChild(T.SelectClause)?.getChild(T.Comma) ? "," : "";

/** Puts `item` in the place of `*`, or before the item `before`, or last. */
export function addSelectItem(
  document: SparqlDocument,
  select: Part,
  item: string,
  before?: Part,
): Edit[] {
  const star = starOf(select);
  if (star) return [replaceToken(document, star, item)];
  const { lines } = document;
  const neighbour = before ?? selectItems(select).at(-1);
  const gap =
    neighbour && startsLine(document, neighbour.from)
      ? lines.lineEnd + lines.indentAt(neighbour.from)
      : " ";
  const comma = itemSeparator(document, select);
  if (before)
    return [insertAt(before.from, spaceBefore(document, before.from) + item + comma + gap)];
  const last = neighbour ?? tokenBefore(document.tree, childOf(select, T.SelectClause)?.to ?? 0);
  if (!last) return [];
  const at = gap === " " ? last.to : (endOfCode(document, last.to) ?? last.to);
  const added = gap + item + (/\w/.test(document.text.charAt(at)) ? " " : "");
  if (!comma || at === last.to) return [insertAt(at, comma + added)];
  return [insertAt(last.to, comma), insertAt(at, added)];
}

/** Whether the edits make the variable one with a namesake that an outer pattern binds. */
function joinsNamesake(document: SparqlDocument, variable: Occurrence, edits: Edit[]): boolean {
  const bindings = (version: SparqlDocument): number =>
    variablesOf(version)
      .named(variable.name, variable.scope)
      .filter(({ binds }) => binds).length;
  return bindings(document.edit(edits)) > bindings(document);
}

export const addToResult: ActionSource = (context) => {
  const { document } = context;
  const { variable, select } = cursorVariable(context) ?? {};
  if (!variable || !select) return [];
  const hasName = (part: Part | undefined): boolean => part?.name === variable.name;
  const isAvailable = isGrouped(select)
    ? groupKeys(select, document.text).some(hasName)
    : selectable(document, select).has(variable.name);
  const items = selectItems(select);
  if (!isAvailable || items.map(columnOf).some(hasName)) return [];
  const firstComputed = items.find(({ term }) => term !== T.Var);
  const edits = addSelectItem(document, select, document.slice(variable), firstComputed);
  // The query around a sub-select relies on what the `*` gives it.
  if (select.term === T.SubSelect && (starOf(select) || joinsNamesake(document, variable, edits)))
    return [];
  return [{ title: "Add to result", edits }];
};
