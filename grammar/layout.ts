// Indentation and folding for CodeMirror.
import { foldNodeProp, indentNodeProp, type TreeIndentContext } from "@codemirror/language";
import type { SyntaxNode } from "@lezer/common";
import * as T from "./parser.terms.js";

const braced =
  "GroupGraphPattern ConstructTemplate QuadData QuadPattern QuadsNotTriples InlineDataOneVar InlineDataFull";
const bracketed = "BlankNodePropertyList AnnotationBlock Collection";
const parenthesised = "BrackettedExpression ExpressionList ArgList Projection Bind Aggregate";

/** The property list that a `;` or `,` just before the line leaves open, inside `block`. */
function openPropertyList(context: TreeIndentContext, block: SyntaxNode): SyntaxNode | null {
  let last = block.childBefore(context.pos);
  while (last?.type.isSkipped) last = last.prevSibling;
  while (last?.firstChild) {
    last = last.childBefore(context.pos);
    while (last && (last.type.isSkipped || last.type.isError)) last = last.prevSibling;
  }
  const list = last?.type.id === T.Comma ? last.parent?.parent : last?.parent;
  const isOpen = last?.type.id === T.Semicolon || last?.type.id === T.Comma;
  return isOpen && list?.parent?.type.id === T.TriplesSameSubject ? list : null;
}

function indentBlock(context: TreeIndentContext): number {
  if (/^\s*(\|?\}|\]|\))/.test(context.textAfter)) return context.baseIndent;
  const properties = openPropertyList(context, context.node);
  return properties ? context.column(properties.from) : context.baseIndent + context.unit;
}

export const indentation = indentNodeProp.add({
  [`${braced} ${bracketed} ${parenthesised}`]: indentBlock,
  String: () => null,
  Unit: () => 0,
});

function foldBetween(
  open: SyntaxNode | null,
  node: SyntaxNode,
): { from: number; to: number } | null {
  const close = node.lastChild;
  if (!open || !close || close.from <= open.to) return null;
  return { from: open.to, to: close.type.isError ? node.to : close.from };
}

export const folding = foldNodeProp.add({
  [braced]: (node) => foldBetween(node.getChild(T.LCurly), node),
  [bracketed]: (node) => foldBetween(node.firstChild, node),
  Prologue: ({ firstChild, to }) => (firstChild?.nextSibling ? { from: firstChild.to, to } : null),
});
