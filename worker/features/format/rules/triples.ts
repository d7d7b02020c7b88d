import * as T from "../../../../grammar/parser.terms.js";
import { align, group, hang, indent, joinedIfShort, type Layout, line, NEVER } from "../layout.js";
import { nothing, space } from "../layout.js";
import type { Node } from "../format-tree.js";
import {
  block,
  join,
  joinedBy,
  type LayoutContext,
  type LayoutRule,
  type LayoutRules,
} from "./rule.js";
import { spaced, type Spacing, stacked, tight } from "./rule.js";

// A `;` that a comment has pushed to the next line keeps its predicate behind it.
const betweenProperties: Spacing = (left, right) =>
  left.term === T.Semicolon && right.term !== T.Semicolon && !left.token?.followsComment
    ? line
    : space;

const propertyList: LayoutRule = ({ children, parent }, context) => {
  const properties = join(children, context, betweenProperties);
  if (parent?.term !== T.TriplesSameSubject) return properties;
  return context.style.alignPredicates ? hang(properties) : indent(properties);
};

/** `[ ]` and `{| |}` have one property on the same line, or each of several on its own. */
const bracketedProperties: LayoutRule = ({ children }, context) => {
  const objectLists = children[1]?.children.filter(({ term }) => term === T.ObjectList) ?? [];
  return group(block(children, context, spaced), objectLists.length > 1 ? NEVER : Infinity);
};

function list(nodes: readonly Node[], context: LayoutContext, spacing: Spacing): Layout {
  if (nodes.length === 1) return context.lay(nodes[0]);
  return align(joinedIfShort(join(nodes, context, spacing), context.style.lineLength));
}

const opensBlock = ({ term }: Node): boolean =>
  term === T.BlankNodePropertyList || term === T.AnnotationBlock;

const objectList: LayoutRule = ({ children }, context) =>
  children.some(opensBlock) ? join(children, context) : list(children, context, spaced);

const withinPath: Spacing = (left, right) =>
  left.term === T.Pipe || right.term === T.Pipe ? space : nothing;

export const tripleRules: LayoutRules = {
  [T.TriplesBlock]: joinedBy(stacked),
  [T.PropertyListNotEmpty]: propertyList,
  [T.ObjectList]: objectList,
  [T.BlankNodePropertyList]: bracketedProperties,
  [T.AnnotationBlock]: bracketedProperties,
  [T.Collection]: ({ children }, context) => list(children, context, spaced),
  [T.Path]: ({ children }, context) => list(children, context, withinPath),
  [T.PathNegatedPropertySet]: joinedBy(withinPath),
  [T.RDFLiteral]: joinedBy(tight),
  [T.ANON]: joinedBy(tight),
};
