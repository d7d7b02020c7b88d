// `contractTriples`: joins triples that share a subject. The layout is left to the formatter.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import { nodeOf, type Part, partsOf } from "../../analysis/outline.js";
import { subjectGroupsIn } from "../../analysis/same-subject.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { childrenOf, tokenBefore } from "../../syntax/nodes.js";
import { applyEdits, byPosition, type Edit, type Span } from "../../syntax/span.js";
import { endOfCode, insertAt } from "../../edits/text-edits.js";
import { lastLineStart } from "./width.js";

interface Statement {
  triples: SyntaxNode;
  dot: SyntaxNode | null;
  /** The statement just before this one, if nothing else stands between them. */
  previous: Statement | null;
}

/** The statements of a group by their offset. */
function statementsOf(document: SparqlDocument, group: Part): Map<number, Statement> {
  const statements = new Map<number, Statement>();
  for (const block of nodeOf(document, group).getChildren(T.TriplesBlock)) {
    let previous: Statement | null = null;
    for (const child of childrenOf(block)) {
      if (previous && child.type.id === T.Dot) previous.dot = child;
      else statements.set(child.from, (previous = { triples: child, dot: null, previous }));
    }
  }
  return statements;
}

/** Past a comment that trails the token ending at `offset`. */
const withComment = (document: SparqlDocument, offset: number): number =>
  endOfCode(document, offset) ?? offset;

const codeEnd = ({ triples, dot }: Statement): number => (dot ?? triples).to;
const endsLine = (document: SparqlDocument, statement: Statement): boolean =>
  endOfCode(document, codeEnd(statement)) !== null;

/** A statement with the comment lines above it and the comment behind it. */
function extentOf(statement: Statement, document: SparqlDocument): Span {
  const { previous, triples } = statement;
  const before = previous ? codeEnd(previous) : (tokenBefore(document.tree, triples.from)?.to ?? 0);
  return { from: withComment(document, before), to: withComment(document, codeEnd(statement)) };
}

function dropSubject({ triples }: Statement): Edit {
  const { from, to } = triples.firstChild as SyntaxNode;
  return { from, to, insert: " " };
}

/** Ends a statement with `mark` in place of its dot. */
function endWith({ triples, dot }: Statement, mark: ";" | "." | ""): Edit {
  const isOpen = childrenOf(triples.lastChild as SyntaxNode).at(-1)?.type.id === T.Semicolon;
  const insert = mark === ";" && isOpen ? "" : ` ${mark} `;
  return dot ? { from: dot.from, to: dot.to, insert } : insertAt(triples.to, insert);
}

function contractChain(chain: Statement[], document: SparqlDocument, edits: Edit[]): void {
  const { lineEnd } = document.lines;
  // Those that follow the first one directly stay in place, and the others move up behind them.
  const firstApart = chain.findIndex(({ previous }, i) => i > 0 && previous !== chain[i - 1]);
  const staying = firstApart === -1 ? chain.length : firstApart;
  const tail = chain[staying - 1] as Statement;
  const lastMark = tail.dot || chain.at(-1)?.dot ? "." : "";
  const changesOf = (statement: Statement, index: number): Edit[] => {
    const changes = index > 0 ? [dropSubject(statement)] : [];
    if (index < chain.length - 1) changes.push(endWith(statement, ";"));
    else if (index >= staying) changes.push(endWith(statement, lastMark));
    return changes;
  };

  let moved = "";
  // Text added to a line that ends in a comment would become a part of the comment.
  let needsBreak = endsLine(document, tail);
  chain.forEach((statement, index) => {
    const changes = changesOf(statement, index);
    if (index < staying) return void edits.push(...changes);
    const { from, to } = extentOf(statement, document);
    const text = applyEdits(
      document.text.slice(from, to),
      changes.map((edit) => ({ ...edit, from: edit.from - from, to: edit.to - from })),
    );
    moved += (needsBreak && !"\r\n".includes(text.charAt(0)) ? lineEnd : "") + text;
    needsBreak = endsLine(document, statement);
    const leftBehind = lastLineStart(text) > 0 ? lineEnd : " ";
    edits.push({ from, to, insert: needsBreak ? "" : leftBehind });
  });
  if (moved === "") return;
  const after = needsBreak && !endsLine(document, tail) ? lineEnd : "";
  edits.push(insertAt(withComment(document, codeEnd(tail)), moved + after));
}

/** In text order. A group with a syntax error in it is left alone. */
export function contractionEdits(document: SparqlDocument): Edit[] {
  const edits: Edit[] = [];
  for (const group of partsOf(document, T.GroupGraphPattern)) {
    const chains = document.isBroken(group) ? [] : subjectGroupsIn(document, group);
    if (chains.length === 0) continue;
    const statements = statementsOf(document, group);
    for (const chain of chains)
      contractChain(
        chain.flatMap(({ from }) => statements.get(from) ?? []),
        document,
        edits,
      );
  }
  return edits.sort(byPosition);
}
