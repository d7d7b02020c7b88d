// Everything in braces: graph patterns, templates, quads and VALUES.
import * as T from "../../../../grammar/parser.terms.js";
import { compactGroup, group, joinedIfShort, type Layout, line, NEVER } from "../layout.js";
import { space, widthOf } from "../layout.js";
import type { Node } from "../format-tree.js";
import {
  block,
  join,
  joinedBy,
  type LayoutContext,
  type LayoutRule,
  type LayoutRules,
} from "./rule.js";
import { spaced, type Spacing, splitAt, stacked } from "./rule.js";

const BRACES_WIDTH = "{  }".length;
/** Left free on a filled line, for its indentation. */
const FILL_MARGIN = 8;

function braces(nodes: readonly Node[], context: LayoutContext, isInner: boolean): Layout {
  const { compact, filterSameLine } = context.style;
  const spacing: Spacing = (left, right) => {
    const isFilterOfTriple = left.term === T.TriplesBlock && right.term === T.Filter;
    const staysBehind = isFilterOfTriple && filterSameLine && !right.token?.startsLine;
    return staysBehind ? space : stacked(left, right);
  };
  const content = block(nodes, context, spacing);
  if (nodes.length === 2) return content;
  return compactGroup(content, isInner && compact !== null ? compact + BRACES_WIDTH : NEVER);
}

const outermost: LayoutRule = ({ children }, context) => braces(children, context, false);

const groupGraphPattern: LayoutRule = ({ children, parent }, context) => {
  const isOfQuery = parent?.term === T.WhereClause && parent.parent?.term !== T.SubSelect;
  return braces(children, context, !isOfQuery && parent?.term !== T.Modify);
};

const graphOfQuads: LayoutRule = (node, context) => {
  const [head, body] = splitAt(node, (term) => term === T.LCurly);
  return [join(head, context), space, braces(body, context, true)];
};

/** Keeps the author's lines, and starts another wherever one would be wider than `room`. */
function filling(context: LayoutContext, room: number): Spacing {
  let used: number | undefined;
  return (left, right) => {
    const width = widthOf(context.lay(right));
    used = (used ?? widthOf(context.lay(left))) + 1 + width;
    if (used <= room && !right.token?.startsLine) return space;
    used = width;
    return line;
  };
}

const values: LayoutRule = (node, context) => {
  const [variables, body] = splitAt(node, (term) => term === T.LCurly);
  const head = [join(variables, context), space];
  if (body.length === 2) return [head, block(body, context, spaced)];
  const { lineLength } = context.style;
  const room = lineLength - "VALUES ".length - widthOf(head);
  if (node.term === T.InlineDataOneVar) {
    return [head, group(block(body, context, filling(context, lineLength - FILL_MARGIN)), room)];
  }
  // Rows that were written as a table stay one, however short.
  const isTable = body.slice(1).some(({ token }) => token?.startsLine);
  return [head, group(block(body, context, stacked), isTable ? NEVER : room)];
};

const tableRow: LayoutRule = ({ children }, context) =>
  joinedIfShort(join(children, context), context.style.lineLength);

export const patternRules: LayoutRules = {
  [T.GroupGraphPattern]: groupGraphPattern,
  [T.ConstructTemplate]: outermost,
  [T.QuadData]: outermost,
  [T.QuadPattern]: outermost,
  [T.QuadsNotTriples]: graphOfQuads,
  [T.GroupOrUnionGraphPattern]: joinedBy((_, right) => (right.term === T.UNION ? line : space)),
  [T.InlineDataOneVar]: values,
  [T.InlineDataFull]: values,
  [T.DataBlockRow]: tableRow,
};
