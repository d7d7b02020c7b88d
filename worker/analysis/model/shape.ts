// What the model keeps for each subtree. A shape does not know where it is, so the versions of a
// text share it for as long as the parser reuses its subtree.
import type { TreeCursor } from "@lezer/common";
import { isImplied } from "../../../grammar/implied.js";
import { isKeyword, isToken } from "../../../grammar/keywords.js";
import { parser } from "../../../grammar/parser.js";
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { incrementalFold } from "../../syntax/fold.js";

export interface Shape {
  readonly term: number;
  readonly length: number;
  readonly name: string;
  readonly children: readonly PlacedShape[];
  /** A bit for its own term, and for each term below it. */
  readonly terms: readonly number[];
  /** What has been found out about it: see kept.ts. */
  facts: unknown[] | undefined;
}

export interface PlacedShape {
  /** From the start of the parent. */
  readonly offset: number;
  readonly shape: Shape;
}

/** Nodes that only hand on their children. */
const PASSED_THROUGH = new Set([
  ...[T.Update, T.WhereClause, T.SolutionModifier, T.QuadData, T.QuadPattern, T.TriplesBlock],
  ...[T.PropertyListNotEmpty, T.PathNegatedPropertySet, T.InlineDataOneVar, T.InlineDataFull],
  ...[T.DataBlockRow, T.BrackettedExpression, T.ExpressionList, T.ArgList, T.QuotedTriple],
  T.Unseparated,
]);

/** Punctuation, and the keywords that say no more than the node that they are in. */
const isDropped = (term: number): boolean =>
  (isKeyword(term) && !KEPT_KEYWORDS.has(term)) ||
  (term >= T.LCurly && term <= T.Tilde) ||
  term === T.Comment ||
  isImplied(term) ||
  term === T.Backtick ||
  term === T.OptionWord;

const KEPT_KEYWORDS = new Set([
  ...[T.AS, T.DISTINCT, T.REDUCED, T.SILENT, T.NAMED, T.UNDEF, T.DESC, T.NOT, T.IN, T.LIKE],
  ...[T.COUNT, T.SUM, T.MIN, T.MAX, T.AVG, T.SAMPLE, T.GROUP_CONCAT, T.STDEV, T.Statistic, T.AGG],
]);

/** What a path can be without being more than a predicate. */
const PLAIN_STEPS = new Set([T.IRIREF, T.PNAME_LN, T.PNAME_NS, T.RdfType, T.Missing]);

/** More bits would leave the engines' small integers. */
const WORD = 30;
const { types } = parser.nodeSet;
const OWN_BITS = types.map(({ id }) =>
  Array.from({ length: Math.ceil(types.length / WORD) }, (_, word) =>
    word === Math.floor(id / WORD) ? 1 << (id % WORD) : 0,
  ),
);

export const holdsTerm = ({ terms }: Shape, term: number): boolean =>
  ((terms[(term / WORD) | 0] ?? 0) & (1 << (term % WORD))) !== 0;

export function holdsAnyOf(wanted: readonly number[]): (shape: Shape) => boolean {
  const words = [...new Set(wanted.map((term) => Math.floor(term / WORD)))];
  const masks = words.map((word) =>
    wanted.reduce((bits, term) => bits | OWN_BITS[term]![word]!, 0),
  );
  return ({ terms }) => {
    for (let i = 0; i < words.length; i++) if (terms[words[i]!]! & masks[i]!) return true;
    return false;
  };
}

/** V8 makes a long slice a view of the whole text, which a shape would then keep alive. */
const detached = (slice: string): string => (slice.length < 13 ? slice : ` ${slice}`.slice(1));

const NONE: readonly PlacedShape[] = [];

export function createShape(term: number, length: number, name = "", children = NONE): Shape {
  let terms = OWN_BITS[term] ?? [];
  if (children.length > 0) terms = terms.slice();
  for (const { shape } of children) {
    for (let word = 0; word < terms.length; word++) terms[word]! |= shape.terms[word]!;
  }
  return { term, length, name: detached(name), children, terms, facts: undefined };
}

function tokenName(term: number, text: string): string {
  if (term === T.Var) return text.slice(1);
  // Also where they are written AND and OR.
  if (term === T.And || term === T.Or) return term === T.And ? "&&" : "||";
  if (term === T.PNAME_LN || term === T.PNAME_NS) return text.slice(0, text.indexOf(":"));
  if (term === T.IRIREF) return text.slice(1, text.endsWith(">") ? -1 : undefined);
  return isKeyword(term) || term === T.BuiltInName ? text.toUpperCase() : text;
}

function subjectName([subject]: PlacedShape[], from: number, text: string): string {
  if (subject?.shape.term === T.Var) return `?${subject.shape.name}`;
  return text.slice(from, from + (subject?.shape.length ?? 0));
}

function leave(node: TreeCursor, placed: PlacedShape[], start: number, text: string): void {
  const { from, to } = node;
  const term = node.type.id;
  if (isToken(term)) {
    // Recovery supplies tokens without text.
    const isMissing = from === to && (term === T.Var || PLAIN_STEPS.has(term));
    if (isDropped(term)) return;
    const shape = isMissing
      ? createShape(T.Missing, 0)
      : createShape(term, to - from, tokenName(term, text.slice(from, to)));
    return void placed.push({ offset: from, shape });
  }
  // `DEFINE input:same-as` names a pragma, which needs no prefix.
  if (term === T.DefineDecl) placed.length = start;
  const only = placed.length === start + 1 ? placed[start]?.shape : undefined;
  const isPredicate = term === T.Path && only?.length === to - from && PLAIN_STEPS.has(only.term);
  if (isPredicate || PASSED_THROUGH.has(term)) return;
  const children = placed
    .splice(start)
    .map(({ offset, shape }) => ({ offset: offset - from, shape }));
  const name = term === T.TriplesSameSubject ? subjectName(children, from, text) : "";
  placed.push({ offset: from, shape: createShape(term, to - from, name, children) });
}

const readShapes = incrementalFold<PlacedShape>({
  move: ({ offset, shape }, distance) => ({ offset: offset + distance, shape }),
  leave: (node, placed, start, { text }) => leave(node, placed, start, text),
});

export const rootShapeOf = (document: SparqlDocument): Shape =>
  readShapes(document)[0]?.shape ?? createShape(T.Unit, 0);
