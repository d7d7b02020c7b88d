import { type Occurrence, variablesOf } from "../../analysis/occurrences.js";
import { type Part, partsAround } from "../../analysis/outline.js";
import { isSelect } from "../../analysis/select.js";
import type { ActionContext } from "./action.js";

export interface CursorVariable {
  variable: Occurrence;
  /** The parts that hold it, outermost first. */
  around: Part[];
  select: Part | undefined;
}

/** The variable that the selection lies in. */
export function cursorVariable({ document, selection }: ActionContext): CursorVariable | null {
  const variable = variablesOf(document).at(selection.from);
  if (!variable || selection.to > variable.to) return null;
  const around = partsAround(document, variable.from + 1);
  return { variable, around, select: around.findLast(isSelect) };
}
