// Two ways in which SQL's GROUP BY differs from SPARQL's.
import type { SyntaxNode } from "@lezer/common";
import { isWord } from "../../grammar/keywords.js";
import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { childrenOf, eachToken } from "../syntax/nodes.js";
import type { Span } from "../syntax/span.js";
import { scopesOf } from "./bindings.js";
import { childOf, nodeOf, type Part, Target } from "./outline.js";
import { eachOperand, groupKeys, selectItems, whereOf } from "./select.js";

/** A GROUP BY variable that only SELECT binds, as in `SELECT (YEAR(?d) AS ?y) … GROUP BY ?y`. */
export interface AliasAsKey {
  key: Part;
  projection: Part;
}

/** SQL allows these; here the groups are formed before SELECT is evaluated. */
export function aliasesAsKeys(document: SparqlDocument, select: Part): AliasAsKey[] {
  if (!childOf(select, T.GroupClause)) return [];
  const matched = scopesOf(document).boundBy(whereOf(select));
  const keys = new Map(groupKeys(select, document.text).map((key) => [key.name, key]));
  return selectItems(select).flatMap((projection) => {
    const alias = projection.term === T.Projection ? childOf(projection, Target) : undefined;
    const key = alias && !matched.has(alias.name) ? keys.get(alias.name) : undefined;
    if (key?.term !== T.Var) return [];
    let aggregates = false;
    eachOperand(projection, ({ term }) => void (aggregates ||= term === T.Aggregate));
    return aggregates ? [] : [{ key, projection }];
  });
}

const LONGEST_COMPARED = 500;

function spelling(document: SparqlDocument, span: Span): string {
  let text = "";
  const add = (term: number, from: number, to: number): void => {
    if (term === T.Comment || from < span.from || to > span.to) return;
    const token = document.text.slice(from, to);
    text += isWord(term) ? token.toUpperCase() : token;
  };
  eachToken(document.tree, add, span.from, span.to);
  return text;
}

/** Each expression that a query groups by, as it is spelled, to the name that it has, if any. */
export function keyExpressions(document: SparqlDocument, query: Part): Map<string, string | null> {
  const conditions = childOf(query, T.GroupClause)?.children ?? [];
  return new Map(
    conditions.map((condition) => {
      const [first, second] = childrenOf(nodeOf(document, condition));
      const expression = (first?.type.id === T.LParen ? second : first) ?? condition;
      return [spelling(document, expression), childOf(condition, Target)?.name ?? null];
    }),
  );
}

/** The expression around a variable that repeats one of `keys`, and that key's name. */
export function repeatedKey(
  document: SparqlDocument,
  keys: ReadonlyMap<string, string | null>,
  variable: Part,
): { expression: Span; name: string | null } | null {
  let node: SyntaxNode | null = nodeOf(document, variable).parent;
  for (; node && node.to - node.from < LONGEST_COMPARED; node = node.parent) {
    const name = keys.get(spelling(document, node));
    if (name !== undefined) return { expression: node, name };
  }
  return null;
}
