import type { Variable } from "../../analysis/model/index.js";
import { variableAt } from "../../analysis/occurrences.js";
import type { ActionContext } from "./action.js";

/** The variable that the selection lies in. */
export function cursorVariable({ document, selection }: ActionContext): Variable | undefined {
  const variable = variableAt(document, selection.from);
  return variable && selection.to <= variable.to ? variable : undefined;
}
