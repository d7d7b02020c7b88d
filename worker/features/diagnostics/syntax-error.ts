import type { SparqlDocument } from "../../syntax/document.js";
import { tokenBefore } from "../../syntax/nodes.js";
import type { SyntaxFault } from "../../syntax/recovery.js";
import type { Span } from "../../syntax/span.js";
import { finding, type Rule } from "./rule.js";
import { describeFlaw } from "./wording/flaws.js";
import { describeUnexpected } from "./wording/unexpected.js";

const count = (text: string, character: string): number => text.split(character).length - 1;

/** How many more braces are open after recovery than the author opened. */
function bracesLeftOpen(document: SparqlDocument, fault: SyntaxFault): number {
  const lost = fault.kind === "unclosed-string" ? document.slice(fault) : "";
  return fault.braceDrift + count(lost, "}") - count(lost, "{");
}

/** Leaves out the faults that only echo an earlier one. */
function independentFaults(document: SparqlDocument): SyntaxFault[] {
  const { lines, tree } = document;
  let imbalance = 0;
  return document.faults.filter((fault, index) => {
    const before = document.faults[index - 1];
    const change = bracesLeftOpen(document, fault);
    const evensOut = imbalance * change < 0;
    imbalance += change;
    if (!before) return true;
    // An unclosed string takes the rest of its line along, the dot and brackets included.
    if (before.kind === "unclosed-string" && tokenBefore(tree, fault.from)?.to === before.to)
      return false;
    // After a lost quote, the others on the line pair up wrongly.
    if (fault.kind === "unclosed-string")
      return lines.lineAt(before.damageTo) < lines.lineAt(fault.from);
    return !evensOut;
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
