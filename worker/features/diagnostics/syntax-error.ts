import type { SparqlDocument } from "../../syntax/document.js";
import { tokenBefore } from "../../syntax/nodes.js";
import { relapsed, type SyntaxFault } from "../../syntax/recovery.js";
import type { Span } from "../../syntax/span.js";
import { finding, type Rule } from "./rule.js";
import { describeFlaw } from "./wording/flaws.js";
import { followsEarlyClose } from "./wording/misplaced.js";
import { describeUnexpected } from "./wording/unexpected.js";

const count = (text: string, character: string): number => text.split(character).length - 1;

/** How many more braces are open after recovery than the author opened. */
function bracesLeftOpen(document: SparqlDocument, fault: SyntaxFault): number {
  const lost = fault.kind === "unclosed-string" ? document.slice(fault) : "";
  return fault.braceDrift + count(lost, "}") - count(lost, "{");
}

function echoes(document: SparqlDocument, fault: SyntaxFault, before: SyntaxFault): boolean {
  const { lines, tree } = document;
  // An unclosed string takes the rest of its line along, the dot and brackets included.
  if (before.kind === "unclosed-string") return tokenBefore(tree, fault.from)?.to === before.to;
  const isSameLine = lines.lineAt(before.damageTo) === lines.lineAt(fault.from);
  // After a lost quote, the others on the line pair up wrongly.
  return isSameLine && (fault.kind === "unclosed-string" || relapsed(before));
}

/** Leaves out the faults that only follow from an earlier one. */
function independentFaults(document: SparqlDocument): SyntaxFault[] {
  const { faults } = document;
  const lastStrayBrace = faults.findLastIndex(({ braceDrift }) => braceDrift > 0);
  let imbalance = 0;
  let silentUntil = -1;
  return faults.filter((fault, index) => {
    const before = faults[index - 1];
    const change = bracesLeftOpen(document, fault);
    const evensOut = imbalance * change < 0;
    imbalance += change;
    if (index <= silentUntil) return false;
    // After one `}` too many, nothing fits up to the `}` that was meant to end the query.
    if (fault.kind === "unexpected" && followsEarlyClose(document, fault))
      silentUntil = lastStrayBrace;
    return !before || !(evensOut || echoes(document, fault, before));
  });
}

/** At the end of the text there is no offending token, so the last one is marked. */
function visibleSpan(document: SparqlDocument, fault: SyntaxFault): Span {
  return fault.to > fault.from ? fault : (tokenBefore(document.tree, fault.from) ?? fault);
}

export const syntaxError: Rule = (document) =>
  independentFaults(document).map((fault) =>
    fault.kind === "unexpected"
      ? finding("syntax-error", visibleSpan(document, fault), describeUnexpected(document, fault))
      : describeFlaw(document, fault),
  );
