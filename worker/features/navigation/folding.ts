import type { FoldingRange } from "vscode-languageserver";
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";

const braced = new Set([
  ...[T.GroupGraphPattern, T.ConstructTemplate, T.QuadData, T.QuadPattern, T.QuadsNotTriples],
  ...[T.InlineDataOneVar, T.InlineDataFull],
]);

export function foldingRanges(document: SparqlDocument): FoldingRange[] {
  const { lines } = document;
  const ranges: FoldingRange[] = [];
  document.tree.iterate({
    enter(node) {
      if (node.type.id === T.Prologue) {
        const [startLine, endLine] = [lines.lineAt(node.from), lines.lineAt(node.to)];
        if (endLine > startLine)
          ranges.push({ startLine, endLine, kind: "imports", collapsedText: document.slice(node) });
      } else if (braced.has(node.type.id)) {
        const startLine = lines.lineAt(node.node.getChild(T.LCurly)?.from ?? node.from);
        // The line of the closing brace stays in view.
        const endLine = lines.lineAt(node.to) - 1;
        if (endLine > startLine) ranges.push({ startLine, endLine });
      }
      return node.type.id !== T.TriplesBlock;
    },
  });
  return ranges;
}
