// Finds the triples that `contractTriples` may join without changing what the query means.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { childrenOf, isIri } from "../../syntax/nodes.js";

export interface Statement {
  triples: SyntaxNode;
  dot: SyntaxNode | null;
  /** The statement just before this one, if nothing else stands between them. */
  previous: Statement | null;
}

/** These depend on which variables are bound before them. Other patterns are joined in any order. */
const orderSensitive = new Set([
  ...[T.OptionalGraphPattern, T.MinusGraphPattern, T.Bind, T.Let],
  ...[T.LateralGraphPattern, T.ServiceGraphPattern],
]);

/** Blazegraph applies this subject's hints to whatever stands before them. */
const POSITIONAL_HINTS = ["hint:Prior", "<http://www.bigdata.com/queryHints#Prior>"];

/** Stands for all blank node labels, none of which may leave its basic graph pattern. */
const ANY_LABEL = "_:";

function namesIn(node: SyntaxNode, { text }: SparqlDocument): string[] {
  const names: string[] = [];
  node.cursor().iterate(({ type, from, to }) => {
    if (type.id === T.Var) names.push(text.slice(from + 1, to));
    else if (type.id === T.BLANK_NODE_LABEL) names.push(ANY_LABEL);
  });
  return names;
}

/** Null for a subject such as `[]`, which is a new node each time that it is written. */
function subjectOf({ triples }: Statement, document: SparqlDocument): string | null {
  const subject = triples.firstChild as SyntaxNode;
  const [term, text] = [subject.type.id, document.slice(subject)];
  if (term === T.Var) return `?${text.slice(1)}`;
  return isIri(term) || term === T.BLANK_NODE_LABEL ? text : null;
}

function statementsOf(block: SyntaxNode): Statement[] {
  const statements: Statement[] = [];
  for (const child of childrenOf(block)) {
    const previous = statements.at(-1) ?? null;
    if (previous && child.type.id === T.Dot) previous.dot = child;
    else statements.push({ triples: child, dot: null, previous });
  }
  return statements;
}

/** Lists of two or more statements of one group that can all stand where the first one does. */
export function sharedSubjects(group: SyntaxNode, document: SparqlDocument): Statement[][] {
  const chains: Statement[][] = [];
  const latest = new Map<string, { from: number; chain: Statement[] }>();
  const bound = new Set<string>();
  // For a name, the offset of the last pattern that a triple with this name must stay behind.
  const barriers = new Map<string, number>();

  for (const element of childrenOf(group)) {
    const term = element.type.id;
    if (term !== T.TriplesBlock) {
      if (term !== T.Filter) barriers.set(ANY_LABEL, element.from);
      if (!orderSensitive.has(term)) continue;
      for (const name of namesIn(element, document)) {
        if (!bound.has(name)) barriers.set(name, element.from);
      }
      continue;
    }
    for (const statement of statementsOf(element)) {
      const names = namesIn(statement.triples, document);
      for (const name of names) bound.add(name);
      const subject = subjectOf(statement, document);
      if (subject === null) continue;
      if (POSITIONAL_HINTS.includes(subject)) return [];
      const head = latest.get(subject);
      if (head && names.every((name) => (barriers.get(name) ?? -1) < head.from)) {
        if (head.chain.push(statement) === 2) chains.push(head.chain);
      } else {
        latest.set(subject, { from: statement.triples.from, chain: [statement] });
      }
    }
  }
  return chains;
}
