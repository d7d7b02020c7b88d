// Classifies the place of the cursor. Half-typed text has no useful tree, so a copy is parsed in
// which a placeholder stands at the cursor and the triple around it is finished.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import { type Part, partAt } from "../../analysis/model/index.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { childrenOf, tokenBefore } from "../../syntax/nodes.js";
import { END, type ParserState } from "../../syntax/parser-state.js";
import type { Span } from "../../syntax/span.js";
import { nextToken, type PlacedToken } from "../../syntax/token-stream.js";
import { type Typed, typedAt } from "./typed.js";

export type Slot =
  | "subject"
  | "predicate"
  | "object"
  | "value" // in the data of VALUES
  | "graph"
  | "service"
  | "datatype"
  | "projection" // directly in a SELECT clause
  | "alias" // after AS
  | "groupKey"
  | "orderKey"
  | "prefixName"
  | "namespace"
  | "term" // any other place for a variable or an IRI
  | "keyword"; // no term can stand here

export interface Cursor {
  document: SparqlDocument;
  typed: Typed;
  slot: Slot;
  /** The token of `document` that follows what was typed. */
  next: PlacedToken;
  /** The copy. Up to `supplied.from` it has the offsets of `document`. */
  probe: SparqlDocument;
  /** The placeholder in the copy; in a keyword slot, the node around the cursor. */
  node: SyntaxNode;
  /** The same in the query model. */
  part: Part;
  /** What the copy has in place of the typed text. */
  supplied: Span;
  /** The triple still lacks a term after this one. */
  needsMore: boolean;
}

export const PLACEHOLDER_NAME = "__cursor";

const spellings = new Map([
  [T.Var, `?${PLACEHOLDER_NAME}`],
  [T.IRIREF, "<>"],
  [T.PNAME_NS, `${PLACEHOLDER_NAME.slice(2)}:`],
  [T.Dot, "."],
  [T.LParen, "("],
  [T.RParen, ")"],
  [T.LCurly, "{"],
  [T.RCurly, "}"],
]);

/** What may be missing after the placeholder, the least first. */
const endings: number[][] = [
  [],
  [T.Dot],
  [T.IRIREF],
  [T.IRIREF, T.Dot],
  [T.IRIREF, T.IRIREF],
  [T.IRIREF, T.IRIREF, T.Dot],
  [T.LCurly, T.RCurly],
  [T.LParen, T.RParen],
];

const LOOKAHEAD = 6;

/** The ending after which most of the following text parses. */
function bestEnding(text: string, state: ParserState, next: PlacedToken): number[] {
  const following = [next];
  for (let token = next; token.term !== END && following.length < LOOKAHEAD;) {
    following.push((token = nextToken(text, token.to)));
  }
  let best = { ending: [] as number[], reach: -1 };
  for (const ending of endings) {
    let current = ending.reduce<ParserState | null>((at, term) => at?.after(term) ?? null, state);
    if (!current) continue;
    // At the end of the text nothing follows that could tell a finished triple from a started one.
    let reach = next.term === END && current.accepts(T.Dot) ? 0.5 : 0;
    for (const { term, other } of following) {
      current = current.after(term) ?? (other && current.after(other.term));
      if (!current) break;
      reach++;
    }
    if (reach > best.reach) best = { ending, reach };
  }
  return best.ending;
}

function placeholderFor(state: ParserState): number | undefined {
  // A variable cannot be a step of a path.
  if (state.accepts(T.RdfType)) return T.IRIREF;
  return [T.Var, T.IRIREF, T.PNAME_NS].find((term) => state.accepts(term));
}

function slotOf(probe: SparqlDocument, node: SyntaxNode): Slot {
  const previous = tokenBefore(probe.tree, node.from)?.type.id;
  if (previous === T.AS) return "alias";
  switch (node.parent?.type.id) {
    case T.TriplesSameSubject:
    case T.DescribeQuery:
      return "subject";
    case T.Path:
    case T.PathNegatedPropertySet:
      return "predicate";
    case T.ObjectList:
      return "object";
    case T.ReifiedTriple:
    case T.TripleTerm:
      return previous === T.LReified || previous === T.LTripleTerm ? "subject" : "object";
    case T.InlineDataOneVar:
    case T.DataBlockRow:
      return node.type.id === T.Var ? "term" : "value";
    case T.ServiceGraphPattern:
      return "service";
    case T.Load:
      return previous === T.GRAPH || previous === T.INTO ? "graph" : "term";
    case T.GraphGraphPattern:
    case T.QuadsNotTriples:
    case T.DatasetClause:
    case T.UsingClause:
    case T.IntoGraph:
    case T.FromGraph:
    case T.Modify:
    case T.Clear:
    case T.Drop:
    case T.Add:
    case T.Move:
    case T.Copy:
      return "graph";
    case T.RDFLiteral:
      return "datatype";
    case T.SelectClause:
      return "projection";
    case T.GroupCondition:
      return previous === T.LParen ? "term" : "groupKey";
    case T.OrderCondition:
      return "orderKey";
    case T.PrefixDecl:
      return previous === T.PREFIX ? "prefixName" : "namespace";
    case T.BaseDecl:
    case T.DefineDecl:
      return "keyword";
    default:
      return "term";
  }
}

/** The variable that a value of VALUES is for. A row may have more values than there are columns. */
export function variableOfValue(value: SyntaxNode): SyntaxNode | undefined {
  const row = value.parent?.type.id === T.DataBlockRow ? value.parent : null;
  const index = row ? childrenOf(row).findIndex(({ from }) => from === value.from) - 1 : 0;
  return (row ?? value).parent?.getChildren(T.Var)[index];
}

/** Null where nothing is suggested. */
export function cursorAt(document: SparqlDocument, offset: number): Cursor | null {
  const typed = typedAt(document, offset);
  if (!typed) return null;
  const next = nextToken(document.text, typed.to);
  // The place of a language tag is that of its whole literal.
  const from = typed.termFrom ?? typed.from;
  const before = (from < typed.from && document.stateAt(from)) || typed.state;
  const placeholder = placeholderFor(before);
  const state = placeholder === undefined ? null : before.after(placeholder);
  const ending = state ? bestEnding(document.text, state, next) : [];
  const terms = placeholder === undefined ? [] : [placeholder, ...ending];
  const insert = ` ${terms.map((term) => spellings.get(term)).join(" ")} `;
  const probe = document.edit([{ from, to: typed.to, insert }]);
  if (probe.refusal) return null;

  const node = probe.tree.resolve(from + 1, state ? 1 : 0);
  if (node.parent?.type.id === T.DataBlockRow && !variableOfValue(node)) return null;
  return {
    document,
    typed,
    slot: state ? slotOf(probe, node) : "keyword",
    next,
    probe,
    node,
    part: partAt(probe, from + 1),
    supplied: { from, to: from + insert.length },
    needsMore: ending[0] === T.IRIREF,
  };
}
