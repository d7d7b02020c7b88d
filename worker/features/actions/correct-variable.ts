import * as T from "../../../grammar/parser.terms.js";
import { repeatsColumn } from "../../analysis/repeated-column.js";
import { unboundUses } from "../../analysis/unbound.js";
import { mentionsIn } from "../navigation/annotations.js";
import { type ActionSource, quickFix } from "./action.js";

/** Corrects a misspelt variable wherever its query has the same misspelling. */
export const correctVariable: ActionSource = ({ document, findings }) =>
  findings("unbound-variable").flatMap((found) => {
    const uses = unboundUses(document);
    const own = uses.find(({ variable }) => variable.from === found.from);
    const meant = found.data;
    if (!own || typeof meant !== "string" || repeatsColumn(own, meant)) return [];
    const { name } = own.variable;
    const same = uses.filter(
      ({ variable, operation }) => operation === own.operation && variable.name === name,
    );
    const corrected = same.filter((use) => !repeatsColumn(use, meant));
    const isGone = own.operation.term !== T.SubSelect && corrected.length === same.length;
    const edits = [
      ...(isGone ? mentionsIn(document) : []).filter(
        (mention) => mention.kind === "column" && mention.name === name,
      ),
      ...corrected.map(({ variable }) => ({ from: variable.from + 1, to: variable.to })),
    ].map(({ from, to }) => ({ from, to, insert: meant }));
    return [quickFix(found, `Change to ?${meant}`, edits)];
  });
