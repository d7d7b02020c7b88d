import { standardAggregates } from "../../../grammar/keywords.js";
import { selectable } from "../../analysis/bindings.js";
import { groupKeys, isGrouped, selectItems } from "../../analysis/select.js";
import { freshVariable } from "../../edits/fresh-names.js";
import type { ActionSource } from "./action.js";
import { addSelectItem } from "./add-to-result.js";
import { cursorVariable } from "./cursor-variable.js";

export const addAggregate: ActionSource = (context) => {
  const { document } = context;
  const { variable, select } = cursorVariable(context) ?? {};
  if (!variable || !select || !isGrouped(select)) return [];
  if (!selectable(document, select).has(variable.name)) return [];
  // Selected although it is not grouped: the aggregate takes its place.
  const isUngrouped =
    selectItems(select).some(({ from }) => from === variable.from) &&
    !groupKeys(select, document.text).some(({ name }) => name === variable.name);
  return standardAggregates.map((name) => {
    const label = name.replace("_", " ").replace(/\B\w/g, (letter) => letter.toLowerCase());
    const alias = freshVariable(document, `${name.toLowerCase()}_${variable.name}`);
    // A space is the default, but Virtuoso wants it said.
    const separator = name === "GROUP_CONCAT" ? '; SEPARATOR=" "' : "";
    const insert = `(${name}(${document.slice(variable)}${separator}) AS ${alias})`;
    const edits = isUngrouped
      ? [{ from: variable.from, to: variable.to, insert }]
      : addSelectItem(document, select, insert);
    return { title: `Aggregate ${label}`, edits };
  });
};
