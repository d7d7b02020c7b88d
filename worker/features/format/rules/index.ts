import { type Layout, nothing } from "../layout.js";
import type { FormatTree, Node } from "../format-tree.js";
import type { Style } from "../../../edits/style.js";
import { expressionRules } from "./expressions.js";
import { operationRules } from "./operations.js";
import { patternRules } from "./patterns.js";
import { prologueRules } from "./prologue.js";
import { join, type LayoutContext, type LayoutRules } from "./rule.js";
import { tripleRules } from "./triples.js";

const rules: LayoutRules = {
  ...prologueRules,
  ...operationRules,
  ...patternRules,
  ...tripleRules,
  ...expressionRules,
};

export function layOut({ root, deepNodes }: FormatTree, style: Style): Layout {
  const done = new Map<Node, Layout>();
  const context: LayoutContext = {
    style,
    lay(node) {
      if (!node?.token) return nothing;
      if (node.children.length === 0) return node.token;
      return done.get(node) ?? rules[node.term]?.(node, context) ?? join(node.children, context);
    },
  };
  // From the inside out, since one recursion to the nesting limit would exhaust a worker's stack.
  for (const node of deepNodes) done.set(node, context.lay(node));
  return context.lay(root);
}
