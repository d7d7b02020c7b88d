import * as T from "../../../../grammar/parser.terms.js";
import { joinedIfShort, nothing, space } from "../layout.js";
import type { Node } from "../format-tree.js";
import {
  join,
  joinedBy,
  type LayoutRule,
  type LayoutRules,
  spaced,
  type Spacing,
  tight,
} from "./rule.js";

/** An expression that runs a little over the line length still reads best in one piece. */
const OVERHANG = 1.25;

const holdingExpression =
  (spacing: Spacing): LayoutRule =>
  ({ children }, context) =>
    joinedIfShort(join(children, context, spacing), context.style.lineLength * OVERHANG);

const hugsLeft = new Set([T.LParen, T.ArgList, T.Semicolon, T.Equals]);

// GROUP_CONCAT(DISTINCT ?name; SEPARATOR=", ")
const withinAggregate: Spacing = (left, right) =>
  hugsLeft.has(right.term) || left.term === T.Equals ? nothing : spaced(left, right);

const operations = [
  ...[T.ConditionalOrExpression, T.ConditionalAndExpression, T.RelationalExpression],
  ...[T.AdditiveExpression, T.MultiplicativeExpression],
];

// Precedence does not show in the layout, and five levels per bracket would exhaust a worker's stack.
const operandsAndOperators = (node: Node): readonly Node[] =>
  operations.includes(node.term) ? node.children.flatMap(operandsAndOperators) : [node];

const operation: LayoutRule = (node, context) => join(operandsAndOperators(node), context);

export const expressionRules: LayoutRules = {
  ...Object.fromEntries(operations.map((term) => [term, operation])),
  [T.Filter]: holdingExpression(spaced),
  [T.Bind]: holdingExpression(spaced),
  [T.Let]: holdingExpression(spaced),
  [T.Projection]: holdingExpression(spaced),
  [T.BareProjection]: holdingExpression(spaced),
  [T.GroupCondition]: holdingExpression(spaced),
  [T.OrderCondition]: holdingExpression((_, { term }) =>
    term === T.ColumnNumber ? space : nothing,
  ),
  [T.BuiltInCall]: joinedBy(tight),
  [T.FunctionCall]: joinedBy(tight),
  [T.UnaryExpression]: joinedBy(tight),
  [T.BacktickExpression]: joinedBy(tight),
  [T.Aggregate]: joinedBy(withinAggregate),
};
