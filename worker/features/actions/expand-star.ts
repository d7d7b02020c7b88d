// SELECT ‸* { ?s ?p ?o }
// SELECT ?s ?p ?o { ?s ?p ?o }
import * as T from "../../../grammar/parser.terms.js";
import { matchedBy } from "../../analysis/bindings.js";
import { isTextSearch } from "../../analysis/engine-variables.js";
import { type Operation, partsOf } from "../../analysis/model/index.js";
import { isCorrelated } from "../../analysis/occurrences.js";
import { replaceToken } from "../../edits/text-edits.js";
import { overlaps } from "../../syntax/span.js";
import { type Action, type ActionSource, quickFix } from "./action.js";

const TITLE = "Expand SELECT *";

function columnNames(select: Operation): string[] {
  if (select.isGrouped) return select.groupKeys.map(({ name }) => name);
  const inScope = matchedBy(select);
  const written = select.find(T.Var).map(({ name }) => name);
  return [...written.filter((name) => inScope.has(name)), ...inScope.names];
}

/** Whether the `*` passes on variables that a list of those in scope would cut off. */
function coversMore(select: Operation): boolean {
  if (select.isGrouped) return false;

  // QLever adds columns for scores and matching words, whose names depend on its version.
  if (select.find(T.TriplesSameSubject).some(isTextSearch)) return true;
  const inScope = matchedBy(select);
  return isCorrelated(select) && select.find(T.Var).some(({ name }) => !inScope.has(name));
}

export const expandStar: ActionSource = ({ document, selection, findings }) => {
  const select = partsOf(document, T.SelectQuery, T.SubSelect).find((query) => {
    const { star } = query;
    return star && overlaps({ from: query.from, to: star.to }, selection);
  });
  const star = select?.star;
  const names = select ? [...new Set(columnNames(select))] : [];
  if (!star || names.length === 0 || coversMore(select)) return [];
  const edits = [replaceToken(document, star, names.map((name) => `?${name}`).join(" "))];
  const error = findings("groupby-star-selection").find(({ from }) => from === star.from);
  const action: Action = error
    ? quickFix(error, TITLE, edits)
    : { title: TITLE, kind: "refactor.rewrite", edits };
  return [action];
};
