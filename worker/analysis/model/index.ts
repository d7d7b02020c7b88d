// The query model: the syntax tree less its punctuation, as typed parts. Meaning is read from here.
import { parser } from "../../../grammar/parser.js";
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { perVersion } from "../../syntax/fold.js";
import { firstIndex, type Span } from "../../syntax/span.js";
import { Assignment, Expression } from "./expressions.js";
import { keptNames } from "./kept.js";
import { Operation, OPERATIONS } from "./operations.js";
import { Part } from "./part.js";
import { Group, NamedBlock, Path, Statement } from "./patterns.js";
import { Prefixes } from "./prologues.js";
import { rootShapeOf } from "./shape.js";
import { ASSIGNMENTS, Term, Variable } from "./terms.js";

export * from "./expressions.js";
export * from "./operations.js";
export * from "./part.js";
export * from "./patterns.js";
export * from "./terms.js";

// prettier-ignore
const KINDS = [
  [Operation, OPERATIONS],
  [Group, [T.GroupGraphPattern]],
  [NamedBlock, [T.GraphGraphPattern, T.QuadsNotTriples, T.ServiceGraphPattern]],
  [Statement, [T.TriplesSameSubject]],
  [Path, [T.Path]],
  [Assignment, ASSIGNMENTS],
  [Variable, [T.Var]],
  [Term, [
    T.IRIREF, T.PNAME_LN, T.PNAME_NS, T.RdfType, T.Missing, T.RDFLiteral, T.BooleanLiteral,
    T.INTEGER, T.DECIMAL, T.DOUBLE, T.NumericLiteralPositive, T.NumericLiteralNegative,
    T.BLANK_NODE_LABEL, T.ANON, T.BlankNodePropertyList, T.Collection, T.NIL,
    T.TripleTerm, T.ReifiedTriple, T.AnnotationBlock, T.BlankPredicate, T.BacktickExpression,
  ]],
  [Expression, [
    T.ConditionalOrExpression, T.ConditionalAndExpression, T.RelationalExpression,
    T.AdditiveExpression, T.MultiplicativeExpression, T.UnaryExpression,
    T.BuiltInCall, T.FunctionCall, T.Aggregate, T.ExistsFunc, T.NotExistsFunc,
  ]],
] as const;

type KindWith<Id, Kind = (typeof KINDS)[number]> = Kind extends (typeof KINDS)[number]
  ? Id extends Kind[1][number]
    ? InstanceType<Kind[0]>
    : never
  : never;

/** The type of the parts that have this term. */
export type PartFor<Id> = Id extends unknown
  ? [KindWith<Id>] extends [never]
    ? Part
    : KindWith<Id>
  : never;

const kindByTerm = parser.nodeSet.types.map(
  ({ id }): typeof Part | undefined =>
    KINDS.find(([, terms]) => terms.some((term) => term === id))?.[0],
);

/** One version of a text, as parts. */
export class Model {
  readonly root: Part;

  private readonly byTerm = new Map<number, readonly Part[]>();
  private declared: Prefixes | undefined;

  constructor(readonly document: SparqlDocument) {
    this.root = new Part(this, null, rootShapeOf(document), 0);
  }

  get prefixes(): Prefixes {
    return (this.declared ??= new Prefixes(this.root));
  }

  placeChildren(parent: Part): Part[] {
    const { from } = parent;
    return parent.shape.children.map(
      ({ offset, shape }) =>
        new (kindByTerm[shape.term] ?? Part)(this, parent, shape, from + offset),
    );
  }

  all(term: number): readonly Part[] {
    let parts = this.byTerm.get(term);
    if (!parts) this.byTerm.set(term, (parts = this.root.find(term)));
    return parts;
  }
}

export const modelOf = perVersion((document) => new Model(document));
export const rootOf = (document: SparqlDocument): Part => modelOf(document).root;

/** All parts of the document with these terms; in text order for each term. */
export function partsOf<Id extends number>(
  document: SparqlDocument,
  ...terms: Id[]
): readonly PartFor<Id>[] {
  const model = modelOf(document);
  let parts: readonly Part[] = [];
  for (const term of terms) {
    if (model.root.holds(term))
      parts = parts.length > 0 ? parts.concat(model.all(term)) : model.all(term);
  }
  return parts as readonly PartFor<Id>[];
}

/** The innermost part that the cursor is in or touches; the one after the cursor wins. */
export function partAt(document: SparqlDocument, offset: number): Part {
  for (let part = modelOf(document).root; ;) {
    const { children } = part;
    const next = children[firstIndex(children, ({ from }) => from > offset) - 1];
    if (!next || next.to < offset) return part;
    part = next;
  }
}

/** Those of `parts`, which are in text order, that start within the span. */
export function partsWithin<Item extends Span>(parts: readonly Item[], { from, to }: Span): Item[] {
  const start = firstIndex(parts, (found) => found.from >= from);
  return parts.slice(
    start,
    firstIndex(parts, (found) => found.from >= to),
  );
}

/** The names of the variables in a part, and its blank node labels, in order of appearance. */
export const nodeNamesIn = keptNames(T.Var, T.BLANK_NODE_LABEL);
