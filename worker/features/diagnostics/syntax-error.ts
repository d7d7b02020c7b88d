// ASK { ?s <p> 1 ?t <p> 2 }
// ASK { ?s <p> 1 . ?t <p> 2 }
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { tokenBefore } from "../../syntax/nodes.js";
import { failedAgain, type SyntaxFault } from "../../syntax/recovery.js";
import type { Span } from "../../syntax/span.js";
import { isJunk } from "../../syntax/token-stream.js";
import { type Slip, slipsOf, unexplainedFaults } from "../slips/index.js";
import { faultAt, isRepairedAlike } from "../slips/parser-repair.js";
import { type Finding, finding, quote, type Rule } from "./rule.js";
import { describeFlaw } from "./wording/flaws.js";
import { habitAt } from "./wording/habits.js";
import { followsEarlyClose } from "./wording/misplaced.js";
import { Place } from "./wording/place.js";
import { describeUnexpected } from "./wording/unexpected.js";

const count = (text: string, character: string): number => text.split(character).length - 1;

/** How many more braces are open after recovery than the author opened. */
function bracesLeftOpen(document: SparqlDocument, fault: SyntaxFault): number {
  const lost = fault.kind === "unclosed-string" ? document.slice(fault) : "";
  return fault.braceDrift + count(lost, "}") - count(lost, "{");
}

const supplies = (fault: SyntaxFault, term: number): boolean =>
  fault.kind === "unexpected" && fault.repair.inserted.includes(term);

/** Whether a fault only follows from the one before it. */
function echoes(document: SparqlDocument, fault: SyntaxFault, before: SyntaxFault): boolean {
  const { lines, tree } = document;
  // An unclosed string takes the rest of its line along, the dot and brackets included.
  if (before.kind === "unclosed-string") return tokenBefore(tree, fault.from)?.to === before.to;
  // `FILTER ?a > 1` lacks one pair of brackets, not two single ones.
  if (supplies(before, T.LParen) && !supplies(before, T.RParen) && supplies(fault, T.RParen))
    return true;
  if (lines.lineAt(before.damageTo) < lines.lineAt(fault.from)) return false;
  if (before.kind === "turtle-directive") return fault.term === T.Dot;
  // After a lost quote, the others on the line pair up wrongly.
  return fault.kind === "unclosed-string" || failedAgain(before);
}

/** The faults that do not merely follow from an earlier one, as far as the parser can tell. */
function independentFaults(document: SparqlDocument): SyntaxFault[] {
  const { faults, lines } = document;
  const lastStrayBrace = faults.findLast(({ braceDrift }) => braceDrift > 0);
  let imbalance = 0;
  let silentUntil = -1;

  return faults.filter((fault, index) => {
    const before = faults[index - 1];
    const change = bracesLeftOpen(document, fault);
    const evensOut = imbalance * change < 0;
    imbalance += change;
    if (fault.from <= silentUntil || (before && (evensOut || echoes(document, fault, before))))
      return false;
    if (fault.kind !== "unexpected") return true;

    const place = new Place(document, fault);
    if (before && supplies(before, T.RCurly) && followsEarlyClose(place)) return false;
    if (habitAt(place)?.spoilsLine) silentUntil = lines.end(lines.lineAt(fault.from));
    // After one `}` too many, nothing fits up to the `}` that was meant to end the query.
    if (lastStrayBrace && followsEarlyClose(place)) silentUntil = lastStrayBrace.from;
    return true;
  });
}

/** At the end of the text there is no offending token, so the last one is marked. */
const marked = (document: SparqlDocument, offender: Span): Span =>
  offender.to > offender.from ? offender : (tokenBefore(document.tree, offender.from) ?? offender);

function describeFault(document: SparqlDocument, fault: SyntaxFault): Finding {
  if (fault.kind !== "unexpected") return describeFlaw(document, fault);
  const place = new Place(document, fault);
  const message = habitAt(place)?.advice ?? describeUnexpected(place);
  return finding("syntax-error", marked(document, fault), message);
}

/** Whether what the parser says of a fault holds, whichever fix is taken. */
function speaksForItself(document: SparqlDocument, fault: SyntaxFault): boolean {
  if (fault.kind !== "unexpected" || fault.repair.readAs !== null) return true;
  return isJunk(fault.term) || habitAt(new Place(document, fault)) !== undefined;
}

export function describeSlip(document: SparqlDocument, slip: Slip): Finding {
  const [{ message, title }] = slip.fixes;
  const fault = faultAt(document, slip);
  if (!message && fault && (speaksForItself(document, fault) || isRepairedAlike(document, slip)))
    return describeFault(document, fault);
  const found = quote(document, slip) || "end of the text";
  return finding(
    "syntax-error",
    marked(document, slip),
    message ?? `Unexpected ${found}. ${title}`,
  );
}

export const syntaxError: Rule = (document) => {
  if (document.faults.length === 0) return [];
  const unexplained = new Set(unexplainedFaults(document));
  const withoutFix =
    unexplained.size > 0
      ? independentFaults(document).filter((fault) => unexplained.has(fault))
      : [];
  return [
    ...slipsOf(document).map((slip) => describeSlip(document, slip)),
    ...withoutFix.map((fault) => describeFault(document, fault)),
  ];
};
