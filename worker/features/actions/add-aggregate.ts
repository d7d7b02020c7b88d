import { selectable } from "../../analysis/bindings.js";
import { groupKeys, isGrouped, selectItems } from "../../analysis/select.js";
import { type ActionSource, freeVariable } from "./action.js";
import { addSelectItem } from "./add-to-result.js";
import { cursorVariable } from "./cursor-variable.js";

const aggregates = ["Count", "Sum", "Min", "Max", "Avg", "Sample", "Group Concat"];

export const addAggregate: ActionSource = (context) => {
  const { document } = context;
  const { variable, select } = cursorVariable(context) ?? {};
  if (!variable || !select || !isGrouped(select)) return [];
  if (!selectable(document, select).has(variable.name)) return [];
  // Selected although it is not grouped: the aggregate takes its place.
  const isUngrouped =
    selectItems(select).some(({ from }) => from === variable.from) &&
    !groupKeys(select, document.text).some(({ name }) => name === variable.name);
  return aggregates.map((label) => {
    const name = label.replace(" ", "_");
    const alias = freeVariable(document, `${name.toLowerCase()}_${variable.name}`);
    // A space is the default, but Virtuoso wants it said.
    const separator = label === "Group Concat" ? '; SEPARATOR=" "' : "";
    const insert = `(${name.toUpperCase()}(${document.slice(variable)}${separator}) AS ${alias})`;
    const edits = isUngrouped
      ? [{ from: variable.from, to: variable.to, insert }]
      : addSelectItem(document, select, insert);
    return { title: `Aggregate ${label}`, edits };
  });
};
