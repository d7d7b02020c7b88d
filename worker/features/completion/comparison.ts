import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { childrenOf } from "../../syntax/nodes.js";

/** What a value is compared with: a variable, or one of `ASPECTS` of it. */
export interface Comparand {
  variable: SyntaxNode;
  aspect: string | null;
}

const ASPECTS = ["LANG", "STR", "DATATYPE"];

function callOf(probe: SparqlDocument, node: SyntaxNode | null): [string, SyntaxNode[]] {
  const [name, list] = node?.type.id === T.BuiltInCall ? childrenOf(node) : [];
  return name && list ? [probe.slice(name).toUpperCase(), childrenOf(list).slice(1, -1)] : ["", []];
}

function otherOperand(probe: SparqlDocument, value: SyntaxNode): SyntaxNode | undefined {
  const isListed = value.parent?.type.id === T.ExpressionList;
  const owner = isListed ? (value.parent?.parent ?? null) : value.parent;
  const [name, [firstArgument]] = callOf(probe, owner);
  if (name === "LANGMATCHES" || name === "SAMETERM") return firstArgument;
  const operands = owner?.type.id === T.RelationalExpression ? childrenOf(owner) : [];
  return operands[0]?.from === value.from ? operands.at(-1) : operands[0];
}

/** For the value in `?x = ‸`, `?x IN (1, ‸)`, `LANG(?x) != ‸` or `LANGMATCHES(LANG(?x), ‸)`. */
export function comparandOf(probe: SparqlDocument, value: SyntaxNode): Comparand | null {
  const other = otherOperand(probe, value);
  if (!other || other.from === value.from) return null;
  if (other.type.id === T.Var) return { variable: other, aspect: null };
  const [aspect, [variable]] = callOf(probe, other);
  return ASPECTS.includes(aspect) && variable?.type.id === T.Var ? { variable, aspect } : null;
}
