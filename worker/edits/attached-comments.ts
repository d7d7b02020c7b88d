import type { SparqlDocument } from "../syntax/document.js";
import { tokenBefore } from "../syntax/nodes.js";
import type { Span } from "../syntax/span.js";
import { commentsIn, endOfCode, startsLine } from "./text-edits.js";

/** The comments on lines of their own between `offset` and the code before it. */
export function commentsAbove(document: SparqlDocument, offset: number): Span[] {
  const from = tokenBefore(document.tree, offset)?.to ?? 0;
  return commentsIn(document, { from, to: offset }).filter((comment) =>
    startsLine(document, comment.from),
  );
}

/** The comment that ends the line right after the token that ends at `offset`. */
export function commentAfter(document: SparqlDocument, offset: number): Span | undefined {
  return commentsIn(document, { from: offset, to: endOfCode(document, offset) ?? offset })[0];
}
