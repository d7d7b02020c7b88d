import { unboundUses } from "../../analysis/unbound.js";
import { type ActionSource, quickFix } from "./action.js";

/** Corrects a misspelt variable wherever its query has the same misspelling. */
export const correctVariable: ActionSource = ({ document, findings }) =>
  findings("unbound-variable").flatMap((found) => {
    const uses = unboundUses(document);
    const own = uses.find(({ variable }) => variable.from === found.from);
    const meant = found.data;
    if (!own || typeof meant !== "string") return [];
    const edits = uses
      .filter(
        ({ variable, operation }) =>
          operation === own.operation && variable.name === own.variable.name,
      )
      .map(({ variable }) => ({ from: variable.from + 1, to: variable.to, insert: meant }));
    return [quickFix(found, `Change to ?${meant}`, edits)];
  });
