import * as T from "../../../../grammar/parser.terms.js";
import { blankLine, type Layout, line, space, spaces } from "../layout.js";
import type { Node } from "../format-tree.js";
import { WIDEST_ALIGNMENT } from "../../../edits/style.js";
import { join, type LayoutRule, type LayoutRules, stacked } from "./rule.js";

const nameWidth = ({ term, children }: Node): number =>
  term === T.PrefixDecl ? Math.min(children[1]?.token?.width ?? 0, WIDEST_ALIGNMENT) : 0;

const prologue: LayoutRule = ({ children }, context) => {
  if (!context.style.alignPrefixes) return join(children, context, stacked);
  const widest = children.reduce((most, child) => Math.max(most, nameWidth(child)), 0);
  const aligned = (declaration: Node): Layout => {
    if (declaration.term !== T.PrefixDecl) return context.lay(declaration);
    const padding = spaces(widest - nameWidth(declaration) + 1);
    return join(declaration.children, context, (left) =>
      left.term === T.PREFIX ? space : padding,
    );
  };
  return children.map((child, index) => (index > 0 ? [line, aligned(child)] : aligned(child)));
};

/** A query, or the operations of an update, each of which may have a prologue. */
const request: LayoutRule = ({ children }, context) =>
  join(children, context, (left, right) =>
    left.term === T.Prologue && context.style.separatePrologue ? blankLine : stacked(left, right),
  );

export const prologueRules: LayoutRules = {
  [T.Prologue]: prologue,
  [T.Query]: request,
  [T.Update]: request,
};
