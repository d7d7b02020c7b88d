import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { childrenOf } from "../../syntax/nodes.js";

export interface Call {
  /** In upper case. */
  name: string;
  /** Counted from 0. */
  argument: number;
}

/** The innermost call of a built-in function or an aggregate whose brackets hold the cursor. */
export function callAround(document: SparqlDocument, offset: number): Call | null {
  let node: SyntaxNode | null = document.tree.resolve(offset, -1);
  for (; node && node.type.id !== T.GroupGraphPattern; node = node.parent) {
    const call: SyntaxNode | null = node.type.id === T.ExpressionList ? node.parent : node;
    const isAggregate = node.type.id === T.Aggregate;
    const name = call?.firstChild;
    if (!name || !(isAggregate || (call !== node && call.type.id === T.BuiltInCall))) continue;
    const children = childrenOf(node);
    const open = children.find(({ type }) => type.id === T.LParen);
    if (!open || open.from === open.to || offset < open.to) continue;
    if (offset > (children.at(-1)?.from ?? 0)) continue;
    const separator = isAggregate ? T.Semicolon : T.Comma;
    const passed = children.filter(({ type, to }) => type.id === separator && to <= offset);
    return { name: document.slice(name).toUpperCase(), argument: passed.length };
  }
  return null;
}
