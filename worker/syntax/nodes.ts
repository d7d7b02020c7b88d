// Named lookups in a syntax tree. Compare `node.type.id` with the terms in grammar/parser.terms.
import type { SyntaxNode, Tree } from "@lezer/common";
import { isImplied } from "../../grammar/implied.js";
import { isToken } from "../../grammar/keywords.js";
import * as T from "../../grammar/parser.terms.js";

export const isIri = (term: number): boolean => term === T.IRIREF || isPrefixedName(term);
export const isPrefixedName = (term: number): boolean => term === T.PNAME_LN || term === T.PNAME_NS;

/** The children, without comments, skipped tokens and implied ones. */
export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (!child.type.isSkipped && !isImplied(child.type.id)) children.push(child);
  }
  return children;
}

/** The node itself or its nearest ancestor that has one of the terms. */
export function enclosing(node: SyntaxNode | null, ...terms: number[]): SyntaxNode | null {
  while (node && !terms.includes(node.type.id)) node = node.parent;
  return node;
}

/** The token that the cursor touches and that passes `test`; the one after the cursor wins. */
export function tokenAt(
  tree: Tree,
  offset: number,
  test: (term: number) => boolean = () => true,
): SyntaxNode | null {
  for (const side of [1, -1] as const) {
    const node = tree.resolve(offset, side);
    if (isToken(node.type.id) && node.from < node.to && test(node.type.id)) return node;
  }
  return null;
}

/** The last token with text that ends at or before `offset`, comments aside. */
export function tokenBefore(tree: Tree, offset: number): SyntaxNode | null {
  const cursor = tree.cursor();
  while (cursor.childBefore(offset));
  do {
    const { from, to, type } = cursor;
    if (to <= offset && from < to && isToken(type.id) && type.id !== T.Comment) return cursor.node;
  } while (cursor.prev(cursor.to <= offset));
  return null;
}

/** The first token with text that starts at or after `offset`, comments aside. */
export function tokenAfter(tree: Tree, offset: number): SyntaxNode | null {
  const cursor = tree.cursor();
  while (cursor.childAfter(offset));
  do {
    const { from, to, type } = cursor;
    if (from >= offset && from < to && isToken(type.id) && type.id !== T.Comment)
      return cursor.node;
  } while (cursor.next(cursor.from >= offset));
  return null;
}

/** Calls `visit` for each token, comments and skipped ones included, that overlaps the span. */
export function eachToken(
  tree: Tree,
  visit: (term: number, from: number, to: number) => void,
  from = 0,
  to = tree.length,
): void {
  tree.iterate({
    from,
    to,
    enter(node) {
      if (isToken(node.type.id) && node.from < node.to) visit(node.type.id, node.from, node.to);
    },
  });
}
