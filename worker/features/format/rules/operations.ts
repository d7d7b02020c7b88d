// Query forms, their clauses, and updates.
import * as T from "../../../../grammar/parser.terms.js";
import { align, group, hardLine, joinedIfShort, type Layout, line } from "../layout.js";
import { nothing, space, widthOf } from "../layout.js";
import type { Node } from "../format-tree.js";
import {
  join,
  joinedBy,
  type LayoutContext,
  type LayoutRule,
  type LayoutRules,
  splitAt,
  stacked,
} from "./rule.js";

const listKeywords = new Set([
  ...[T.SELECT, T.DISTINCT, T.REDUCED, T.DESCRIBE],
  ...[T.GROUP, T.HAVING, T.ORDER, T.INTERNAL, T.SORT, T.BY],
]);

/** Keywords and then a list. `layItems` is told how many columns the keywords leave. */
function keywordsAndList(
  node: Node,
  context: LayoutContext,
  layItems: (items: Node[], room: number) => Layout,
): Layout {
  const [keywords, items] = splitAt(node, (term) => !listKeywords.has(term));
  const head = [join(keywords, context), space];
  return [head, align(layItems(items, context.style.lineLength - widthOf(head)))];
}

const selectClause: LayoutRule = (node, context) =>
  keywordsAndList(node, context, (items, room) =>
    group(
      join(items, context, (_, right) => (right.term === T.Comma ? nothing : line)),
      room,
    ),
  );

const listClause: LayoutRule = (node, context) =>
  keywordsAndList(node, context, (items, room) => joinedIfShort(join(items, context), room));

const queryForm: LayoutRule = ({ children }, context) =>
  join(children, context, (left, right) => {
    if (left.term === T.WHERE) return space;
    if (left.term === T.CONSTRUCT) return right.term === T.DatasetClause ? line : space;
    const followsHead = left.term === T.SelectClause || left.term === T.ASK;
    if (right.term !== T.WhereClause || !followsHead) return line;
    return context.style.whereNewLine && right.token?.term === T.WHERE ? hardLine : space;
  });

const clauses = new Set([T.DatasetClause, T.NamedSubquery, T.WhereClause, T.SolutionModifier]);

const describeQuery: LayoutRule = (node, context) => {
  const head = { ...node, children: node.children.filter(({ term }) => !clauses.has(term)) };
  const rest = node.children.slice(head.children.length);
  return [listClause(head, context), rest.map((clause) => [line, context.lay(clause)])];
};

/** What follows these in an update stays on their line. */
const heads = new Set([T.WITH, T.WHERE, T.MODIFY, T.GRAPH, T.IDENTIFIED, T.BY]);

export const operationRules: LayoutRules = {
  [T.SelectQuery]: queryForm,
  [T.SubSelect]: queryForm,
  [T.ConstructQuery]: queryForm,
  [T.AskQuery]: queryForm,
  [T.DescribeQuery]: describeQuery,
  [T.SelectClause]: selectClause,
  [T.SolutionModifier]: joinedBy(stacked),
  [T.GroupClause]: listClause,
  [T.HavingClause]: listClause,
  [T.OrderClause]: listClause,
  [T.Modify]: joinedBy(({ term }, right) =>
    heads.has(term) && right.term !== T.DeleteClause ? space : line,
  ),
};
