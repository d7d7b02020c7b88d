// SELECT ‸?nmae { ?s ?p ?name }
// SELECT ?name { ?s ?p ?name }
import * as T from "../../../grammar/parser.terms.js";
import { OPERATIONS } from "../../analysis/model/index.js";
import { unboundReads } from "../../analysis/scope.js";
import { repeatsColumn } from "../diagnostics/unbound-variable.js";
import { mentionsIn } from "../navigation/annotations.js";
import { type ActionSource, quickFix } from "./action.js";

/** Corrects a misspelt variable wherever its query has the same misspelling. */
export const correctVariable: ActionSource = ({ document, findings }) =>
  findings("unbound-variable").flatMap((found) => {
    const reads = unboundReads(document);
    const own = reads.find(({ from }) => from === found.from);
    const meant = found.data;
    if (!own || typeof meant !== "string" || repeatsColumn(own, meant)) return [];
    const { name } = own;
    const operation = own.closest(...OPERATIONS);
    const same = reads.filter(
      (read) => read.name === name && read.closest(...OPERATIONS) === operation,
    );
    const corrected = same.filter((read) => !repeatsColumn(read, meant));
    const isGone = operation?.term !== T.SubSelect && corrected.length === same.length;
    const edits = [
      ...(isGone ? mentionsIn(document) : []).filter(
        (mention) => mention.kind === "column" && mention.name === name,
      ),
      ...corrected.map(({ from, to }) => ({ from: from + 1, to })),
    ].map(({ from, to }) => ({ from, to, insert: meant }));
    return [quickFix(found, `Change to ?${meant}`, edits)];
  });
