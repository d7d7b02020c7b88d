// What a rule is, and the shapes that most rules are made of.
import * as T from "../../../../grammar/parser.terms.js";
import { anchor, comments, indent, type Layout, line, nothing, space } from "../layout.js";
import type { Node } from "../format-tree.js";
import type { Style } from "../../../edits/style.js";

export interface LayoutContext {
  readonly style: Style;
  /** The layout of a node by its own rule. */
  readonly lay: (node: Node | undefined) => Layout;
}

export type LayoutRule = (node: Node, context: LayoutContext) => Layout;

/** By term. A node without a rule has its children on one line, with spaces between them. */
export type LayoutRules = Record<number, LayoutRule>;

/** The whitespace between two siblings. */
export type Spacing = (left: Node, right: Node) => Layout;

export const tight: Spacing = () => nothing;
export const spaced: Spacing = (_, right) => (right.term === T.Comma ? nothing : space);

/** Each on a line of its own, but `.` and `;` stay behind what they end. */
export const stacked: Spacing = (_, right) =>
  right.term === T.Dot || right.term === T.Semicolon ? space : line;

/** Siblings in a row. Parentheses among them hug their content, and indent it if it breaks. */
export function join(nodes: readonly Node[], { lay }: LayoutContext, spacing = spaced): Layout {
  if (nodes.length === 1) return lay(nodes[0]);
  let parts: Layout[] = [];
  const outer: { parts: Layout[]; opener: Layout }[] = [];
  let left: Node | undefined;
  for (const node of nodes) {
    if (left && left.term !== T.LParen && node.term !== T.RParen) parts.push(spacing(left, node));
    left = node;
    const closed = node.term === T.RParen ? outer.pop() : undefined;
    if (closed) {
      closed.parts.push(anchor([closed.opener, indent([parts, comments]), lay(node)]));
      parts = closed.parts;
    } else if (node.term === T.LParen) {
      outer.push({ parts, opener: lay(node) });
      parts = [];
    } else {
      parts.push(lay(node));
    }
  }
  return parts;
}

export const joinedBy =
  (spacing: Spacing): LayoutRule =>
  ({ children }, context) =>
    join(children, context, spacing);

/** `nodes` are an opening bracket, the content and the closing bracket. Needs a group around it. */
export function block(nodes: readonly Node[], context: LayoutContext, spacing: Spacing): Layout {
  const inner = nodes.slice(1, -1);
  const padding = inner.length > 0 ? line : nothing;
  return anchor([
    context.lay(nodes[0]),
    indent([padding, join(inner, context, spacing), comments]),
    padding,
    context.lay(nodes.at(-1)),
  ]);
}

/** Splits the children before the first one that passes `test`. */
export function splitAt({ children }: Node, test: (term: number) => boolean): [Node[], Node[]] {
  const index = children.findIndex(({ term }) => test(term));
  return [children.slice(0, index), children.slice(index)];
}
