// Compares a slip's fix with the repair that the parser made to go on.
import type { SparqlDocument } from "../../syntax/document.js";
import { tokenBefore } from "../../syntax/nodes.js";
import { relapsed, type SyntaxFault } from "../../syntax/recovery.js";
import { firstIndex } from "../../syntax/span.js";
import { soleTerm } from "../../syntax/token-stream.js";
import type { Slip } from "./index.js";

/** The parser's fault at the same token. After a repair that went astray, it may have seen none. */
export function faultAt({ faults }: SparqlDocument, { from }: Slip): SyntaxFault | undefined {
  const fault = faults[firstIndex(faults, (later) => later.from >= from)];
  return fault?.from === from ? fault : undefined;
}

/** Whether the parser supplied or passed over the very token that the first fix adds or removes. */
export function isRepairedAlike(document: SparqlDocument, slip: Slip): boolean {
  const fault = faultAt(document, slip);
  const [edit, second] = slip.fixes[0].edits;
  if (fault?.kind !== "unexpected" || relapsed(fault) || !edit || second) return false;
  const gapStart = tokenBefore(document.tree, fault.from)?.to ?? 0;
  if (edit.from < gapStart || edit.from > fault.from) return false;
  const { inserted, skipTo, readAs } = fault.repair;
  const removed = document.slice(edit).trim();
  const added = edit.insert.trim();
  return (
    readAs === null &&
    removed === document.slice({ from: fault.from, to: skipTo }) &&
    (added ? inserted.length === 1 && inserted[0] === soleTerm(added) : inserted.length === 0)
  );
}
