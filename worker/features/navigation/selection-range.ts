import type { SyntaxNode } from "@lezer/common";
import type { SelectionRange } from "vscode-languageserver";
import type { SparqlDocument } from "../../syntax/document.js";
import { tokenAt } from "../../syntax/nodes.js";
import type { Span } from "../../syntax/span.js";

/** The token at the cursor, then each larger node around it, then the whole text. */
export function selectionRange(document: SparqlDocument, offset: number): SelectionRange {
  const { tree, lines, text } = document;
  const nodes: SyntaxNode[] = [];
  for (
    let node: SyntaxNode | null = tokenAt(tree, offset) ?? tree.resolve(offset);
    node?.parent;
    node = node.parent
  ) {
    nodes.push(node);
  }
  let outer: Span = { from: 0, to: text.length };
  let selection: SelectionRange = { range: lines.range(outer) };
  for (const node of nodes.reverse()) {
    if (node.from === outer.from && node.to === outer.to) continue;
    selection = { range: lines.range(node), parent: selection };
    outer = node;
  }
  return selection;
}
