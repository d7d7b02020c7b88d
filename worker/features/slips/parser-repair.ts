// Compares a slip's fix with the repair that the parser made to go on.
import type { SparqlDocument } from "../../syntax/document.js";
import { tokenBefore } from "../../syntax/nodes.js";
import { failedAgain, type SyntaxFault } from "../../syntax/recovery.js";
import { firstIndex } from "../../syntax/span.js";
import { soleTerm, termsOf } from "../../syntax/token-stream.js";
import type { Slip } from "./index.js";

/** The parser's fault at the same token. After a repair that went astray, it may have seen none. */
export function faultAt({ faults }: SparqlDocument, { from }: Slip): SyntaxFault | undefined {
  const fault = faults[firstIndex(faults, (later) => later.from >= from)];
  return fault?.from === from ? fault : undefined;
}

/** Whether the parser supplied, passed over or reread the very token that the first fix changes. */
export function isRepairedAlike(document: SparqlDocument, slip: Slip): boolean {
  const fault = faultAt(document, slip);
  const [edit, second] = slip.fixes[0].edits;
  if (!fault || failedAgain(fault) || !edit || second) return false;
  if (fault.kind !== "unexpected")
    return fault.kind === "bad-escape" || (fault.kind === "bad-iri" && edit.to === fault.to);
  const gapStart = tokenBefore(document.tree, fault.from)?.to ?? 0;
  if (edit.from < gapStart || edit.from > fault.from) return false;
  const { inserted, skipTo, readAs } = fault.repair;
  const removed = document.slice(edit).trim();
  const added = edit.insert.trim();
  if (readAs !== null) return removed === document.slice(fault) && readAs === soleTerm(added);
  return (
    removed === document.slice({ from: fault.from, to: skipTo }) &&
    termsOf(added).join() === inserted.join()
  );
}
