// The places where a query is usually continued, for moving through it with Tab.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { childrenOf, tokenBefore } from "../syntax/nodes.js";

/** The client inserts both strings at `offset` and leaves the cursor between them. */
export interface Stop {
  offset: number;
  insertBefore: string | null;
  insertAfter: string | null;
}

const blocks = new Set([T.GroupGraphPattern, T.QuadData, T.QuadPattern, T.QuadsNotTriples]);
const INDENT = "  ";

function selectStop({ tree }: SparqlDocument, backwards: boolean): Stop | null {
  const query = tree.topNode.getChild(T.Query)?.getChild(T.SelectQuery);
  const clause = query?.getChild(backwards ? T.WhereClause : T.SelectClause);
  if (!clause || clause.from === clause.to) return null;
  if (backwards) return { offset: clause.from, insertBefore: null, insertAfter: " " };
  const offset = tokenBefore(tree, clause.to)?.to ?? clause.to;
  return { offset, insertBefore: " ", insertAfter: null };
}

/** Opens a line before the `}`, which keeps its indentation. */
function blockStop({ lines }: SparqlDocument, brace: SyntaxNode): Stop {
  const newLine = lines.lineEnd + lines.indentAt(brace.from);
  const isEmpty = childrenOf(brace.parent as SyntaxNode).at(-2)?.type.id === T.LCurly;
  const insertBefore = isEmpty ? newLine + INDENT : INDENT;
  return { offset: brace.from, insertBefore, insertAfter: newLine };
}

function closingBraces({ tree }: SparqlDocument): SyntaxNode[] {
  const braces: SyntaxNode[] = [];
  tree.iterate({
    enter(node) {
      const isBrace = node.type.id === T.RCurly && node.from < node.to;
      if (isBrace && blocks.has(node.node.parent?.type.id ?? 0)) braces.push(node.node);
      return node.type.id !== T.TriplesBlock;
    },
  });
  return braces;
}

/** On an empty line, the whitespace around the cursor: a stop there is the one that it is at. */
function surroundings({ text, lines }: SparqlDocument, offset: number): [number, number] {
  const line = lines.lineAt(offset);
  if (text.slice(lines.start(line), lines.end(line)).trim() !== "") return [offset, offset];
  return [
    text.slice(0, offset).trimEnd().length,
    text.length - text.slice(offset).trimStart().length,
  ];
}

/** The nearest stop after `offset`, or before it, wrapping around at the ends of the text. */
export function jump(document: SparqlDocument, offset: number, backwards: boolean): Stop | null {
  const end = document.text.trimEnd().length;
  if (end === 0) return null;
  const select = selectStop(document, backwards);
  const last: Stop = { offset: end, insertBefore: document.lines.lineEnd, insertAfter: null };
  const places = [...(select ? [select] : []), ...closingBraces(document), last];
  const offsetOf = (place: Stop | SyntaxNode): number =>
    "offset" in place ? place.offset : place.from;
  places.sort((a, b) => offsetOf(a) - offsetOf(b));

  const [from, to] = surroundings(document, offset);
  const place = backwards
    ? (places.findLast((one) => offsetOf(one) < from) ?? last)
    : (places.find((one) => offsetOf(one) > to) ?? places[0] ?? last);
  return "offset" in place ? place : blockStop(document, place);
}
