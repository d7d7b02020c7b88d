import * as T from "../../../grammar/parser.terms.js";
import { selectable } from "../../analysis/bindings.js";
import { isTextSearch } from "../../analysis/engine-variables.js";
import { isCorrelating, variablesIn } from "../../analysis/occurrences.js";
import { type Part, partsAround, partsOf, partsWithin } from "../../analysis/outline.js";
import { groupKeys, isGrouped, starOf } from "../../analysis/select.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { overlaps } from "../../syntax/span.js";
import { replaceToken } from "../../edits/text-edits.js";
import { type Action, type ActionSource, quickFix } from "./action.js";

const TITLE = "Expand SELECT *";

function columnNames(document: SparqlDocument, select: Part): string[] {
  if (isGrouped(select)) return groupKeys(select, document.text).map(({ name }) => name);
  const inScope = selectable(document, select);
  const written = variablesIn(select).map(({ name }) => name);
  return [...written.filter((name) => inScope.has(name)), ...inScope.keys()];
}

/** Whether the `*` passes on variables that a list of those in scope would cut off. */
function coversMore(document: SparqlDocument, select: Part): boolean {
  if (isGrouped(select)) return false;
  const triples = partsWithin(partsOf(document, T.TriplesSameSubject), select);
  // QLever adds columns for scores and matching words, whose names depend on its version.
  if (triples.some((part) => isTextSearch(document, part))) return true;
  const inScope = selectable(document, select);
  return (
    partsAround(document, select.from).some(isCorrelating) &&
    variablesIn(select).some(({ name }) => !inScope.has(name))
  );
}

export const expandStar: ActionSource = ({ document, selection, findings }) => {
  const select = partsOf(document, T.SelectQuery, T.SubSelect).find((query) => {
    const star = starOf(query);
    return star && overlaps({ from: query.from, to: star.to }, selection);
  });
  const star = select && starOf(select);
  const names = select ? [...new Set(columnNames(document, select))] : [];
  if (!star || names.length === 0 || coversMore(document, select)) return [];
  const edits = [replaceToken(document, star, names.map((name) => `?${name}`).join(" "))];
  const error = findings("groupby-star-selection").find(({ from }) => from === star.from);
  const action: Action = error
    ? quickFix(error, TITLE, edits)
    : { title: TITLE, kind: "refactor.rewrite", edits };
  return [action];
};
