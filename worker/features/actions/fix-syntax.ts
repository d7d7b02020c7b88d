// ASK { ?s ?p ?o ‸FITLER (?o > 1) }
// ASK { ?s ?p ?o FILTER (?o > 1) }
import { overlaps } from "../../syntax/span.js";
import { describeSlip } from "../diagnostics/syntax-error.js";
import { slipsOf } from "../slips/index.js";
import { type ActionSource, quickFix } from "./action.js";

/** `SELECT * WEHRE` becomes `SELECT * WHERE`. It is offered at the Error and where it would edit. */
export const fixSyntax: ActionSource = ({ document, selection }) =>
  slipsOf(document).flatMap((slip) => {
    const found = describeSlip(document, slip);
    const isAsked = [found, ...slip.fixes[0].edits].some((span) => overlaps(span, selection));
    if (!isAsked) return [];
    return slip.fixes.map(({ title, edits }, rank) => ({
      ...quickFix(found, title, edits),
      isPreferred: rank === 0,
      mendsSyntax: true,
    }));
  });
