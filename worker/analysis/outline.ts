// The syntax tree boiled down to clauses, patterns and the names in them, as plain objects.
// Every analysis reads this; an edit rebuilds only the parts whose subtrees were parsed anew.
import type { SyntaxNode, TreeCursor } from "@lezer/common";
import { parser } from "../../grammar/parser.js";
import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { incrementalFold, perVersion } from "../syntax/fold.js";
import { firstIndex, type Span } from "../syntax/span.js";

export interface Part extends Span {
  /** A term of the grammar, or `Target`. */
  readonly term: number;
  /**
   * A variable's name without its sigil, a prefixed name's prefix, an IRI without its brackets,
   * the subject of triples as written; the text of other tokens.
   */
  readonly name: string;
  readonly children: readonly Part[];
}

/** The term of a variable that is being assigned: the one after AS, or the first of LET. */
export const Target = T.AS;

export const isVariable = ({ term }: Part): boolean => term === T.Var || term === Target;

const containers = new Set([
  ...[T.Unit, T.Prologue, T.BaseDecl, T.PrefixDecl, T.NamedSubquery, T.Query],
  ...[T.SelectQuery, T.SubSelect, T.ConstructQuery, T.DescribeQuery, T.AskQuery],
  ...[T.SelectClause, T.Projection, T.BareProjection, T.ConstructTemplate],
  ...[T.GroupClause, T.GroupCondition, T.HavingClause, T.OrderClause, T.ValuesClause],
  ...[T.InsertData, T.DeleteData, T.DeleteWhere, T.Modify, T.DeleteClause, T.InsertClause],
  ...[T.GroupGraphPattern, T.GroupOrUnionGraphPattern, T.OptionalGraphPattern, T.MinusGraphPattern],
  ...[T.GraphGraphPattern, T.ServiceGraphPattern, T.LateralGraphPattern, T.QuadsNotTriples],
  ...[T.Filter, T.Bind, T.Let, T.InlineData, T.Include, T.TriplesSameSubject, T.TripleTerm],
  ...[T.Aggregate, T.FunctionCall, T.ExistsFunc, T.NotExistsFunc],
]);

/** Parts without children. What they hold stands beside them, which keeps triples flat. */
const marks = new Set([
  ...[T.ANON, T.BlankNodePropertyList, T.Collection],
  ...[T.ReifiedTriple, T.Reifier, T.AnnotationBlock],
]);

const NONE: readonly Part[] = [];

const part = (term: number, from: number, to: number, name = "", children = NONE): Part => ({
  term,
  from,
  to,
  name,
  children,
});

function tokenName(term: number, from: number, to: number, text: string): string | null {
  switch (term) {
    case T.Var:
      return text.slice(from + 1, to);
    case T.PNAME_LN:
    case T.PNAME_NS:
      return text.slice(from, text.indexOf(":", from));
    case T.IRIREF:
      return text.slice(from + 1, text[to - 1] === ">" ? to - 1 : to);
    case T.BLANK_NODE_LABEL:
    case T.SubqueryName:
    case T.Skipped:
      return text.slice(from, to);
    default:
      return null;
  }
}

function subjectOf(triples: TreeCursor, text: string): string {
  triples.firstChild();
  const { from, to, type } = triples;
  triples.parent();
  return type.id === T.Var ? `?${text.slice(from + 1, to)}` : text.slice(from, to);
}

/** Whether a path is more than one IRI or `a`. */
function isComplexPath(path: TreeCursor): boolean {
  path.firstChild();
  let isComplex = path.type.id === T.PathNegatedPropertySet;
  const isTagged = path.type.id === T.LanguagePrefix;
  if (path.nextSibling()) isComplex = !isTagged || path.nextSibling();
  path.parent();
  return isComplex;
}

function markTarget(node: SyntaxNode, children: Part[]): void {
  const isLet = node.type.id === T.Let;
  const variable = isLet ? node.getChild(T.Var, null, T.Assign) : node.getChild(T.Var, T.AS);
  const index = variable ? children.findIndex(({ from }) => from === variable.from) : -1;
  const found = children[index];
  if (found) children[index] = part(Target, found.from, found.to, found.name);
}

const assigning = new Set([T.Projection, T.BareProjection, T.GroupCondition, T.Bind, T.Let]);

function container(node: TreeCursor, children: Part[], text: string): Part {
  const term = node.type.id;
  if (assigning.has(term)) markTarget(node.node, children);
  if (term === T.SelectClause || term === T.DescribeQuery) {
    const star = node.node.getChild(T.Star);
    if (star) children.unshift(part(T.Star, star.from, star.to));
  }
  const name = term === T.TriplesSameSubject ? subjectOf(node, text) : "";
  return part(term, node.from, node.to, name, children);
}

function move({ term, from, to, name, children }: Part, distance: number): Part {
  const moved = children.length > 0 ? children.map((child) => move(child, distance)) : NONE;
  return part(term, from + distance, to + distance, name, moved);
}

const readParts = incrementalFold<Part>({
  move,
  leave(node, parts, start, { text }) {
    const { from, to } = node;
    const term = node.type.id;
    const name = tokenName(term, from, to, text);
    if (name !== null) {
      if (to > from) parts.push(part(term, from, to, name));
    } else if (containers.has(term)) {
      const children = parts.splice(start);
      parts.push(container(node, children, text));
    } else if (marks.has(term) || (term === T.Path && isComplexPath(node))) {
      parts.push(part(term, from, to));
    } else if (term === T.DefineDecl) {
      // `DEFINE input:same-as` names a pragma, which needs no prefix.
      parts.length = start;
    }
  },
});

export const outlineOf = perVersion(
  (document): Part => readParts(document)[0] ?? part(T.Unit, 0, 0),
);

export function childOf(parent: Part | undefined, term: number): Part | undefined {
  for (const child of parent?.children ?? NONE) if (child.term === term) return child;
  return undefined;
}

/** Visits everything below `parent` in text order. Returning false passes over a part's children. */
export function eachPart(parent: Part, visit: (part: Part, parent: Part) => boolean | void): void {
  for (const child of parent.children) {
    if (visit(child, parent) !== false && child.children.length > 0) eachPart(child, visit);
  }
}

function fileByTerm({ children }: Part, lists: (Part[] | undefined)[]): void {
  for (const child of children) {
    (lists[child.term] ??= []).push(child);
    if (child.children.length > 0) fileByTerm(child, lists);
  }
}

const partsByTerm = perVersion((document) => {
  const lists = new Array<Part[] | undefined>(parser.nodeSet.types.length).fill(undefined);
  fileByTerm(outlineOf(document), lists);
  return lists;
});

/** All parts of the document with these terms; in text order for each term. */
export function partsOf(document: SparqlDocument, ...terms: number[]): readonly Part[] {
  const lists = partsByTerm(document);
  return terms.reduce(
    (all, term) => (all.length > 0 ? all.concat(lists[term] ?? NONE) : (lists[term] ?? NONE)),
    NONE,
  );
}

/** The parts with children that the cursor is in or touches, outermost first. */
export function partsAround(document: SparqlDocument, offset: number): Part[] {
  const path = [outlineOf(document)];
  for (;;) {
    const siblings = path.at(-1)?.children ?? NONE;
    const next = siblings.findLast(
      ({ term, from, to }) => from <= offset && offset <= to && containers.has(term),
    );
    if (!next) return path;
    path.push(next);
  }
}

/** The syntax node that a part stands for. */
export function nodeOf(document: SparqlDocument, { term, from, to }: Part): SyntaxNode {
  const innermost = document.tree.resolve(from, 1);
  let node: SyntaxNode | null = innermost;
  while (node && (node.type.id !== term || node.to !== to)) node = node.parent;
  return node ?? innermost;
}

/** Those of `parts`, which are in text order, that start within the span. */
export function partsWithin<Item extends Part>(parts: readonly Item[], { from, to }: Span): Item[] {
  const start = firstIndex(parts, (found) => found.from >= from);
  return parts.slice(
    start,
    firstIndex(parts, (found) => found.from >= to),
  );
}
