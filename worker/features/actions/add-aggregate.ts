// SELECT ?s { ?s ?p ‸?o } GROUP BY ?s
// SELECT ?s (COUNT(?o) AS ?count_o) { ?s ?p ?o } GROUP BY ?s
import { standardAggregates } from "../../../grammar/keywords.js";
import { matchedBy } from "../../analysis/bindings.js";
import { SELECTS } from "../../analysis/model/index.js";
import { freshVariable } from "../../edits/fresh-names.js";
import { replacing } from "../../edits/text-edits.js";
import type { ActionSource } from "./action.js";
import { addSelectItem } from "./add-to-result.js";
import { cursorVariable } from "./cursor-variable.js";

export const addAggregate: ActionSource = (context) => {
  const { document } = context;
  const variable = cursorVariable(context);
  const select = variable?.closest(...SELECTS);
  if (!variable || !select || !select.isGrouped) return [];
  if (!matchedBy(select).has(variable.name)) return [];
  // Selected although it is not grouped: the aggregate takes its place.
  const isUngrouped =
    select.items.includes(variable) && !select.groupKeys.some(({ name }) => name === variable.name);
  return standardAggregates.map((name) => {
    const label = name.replace("_", " ").replace(/\B\w/g, (letter) => letter.toLowerCase());
    const alias = freshVariable(document, `${name.toLowerCase()}_${variable.name}`);
    // A space is the default, but Virtuoso wants it said.
    const separator = name === "GROUP_CONCAT" ? '; SEPARATOR=" "' : "";
    const insert = `(${name}(${document.slice(variable)}${separator}) AS ${alias})`;
    const edits = isUngrouped
      ? [replacing(variable, insert)]
      : addSelectItem(document, select, insert);
    return { title: `Aggregate ${label}`, edits };
  });
};
