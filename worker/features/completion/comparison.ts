import * as T from "../../../grammar/parser.terms.js";
import { Expression, type Operand, type Part, type Variable } from "../../analysis/model/index.js";

/** What a value is compared with: a variable, or one of `ASPECTS` of it. */
export interface Comparand {
  variable: Variable;
  aspect: string | null;
}

const ASPECTS = ["LANG", "STR", "DATATYPE"];
const COMPARING_CALLS = ["LANGMATCHES", "SAMETERM"];

function otherOperand(value: Part): Operand | undefined {
  const { parent } = value;
  if (!(parent instanceof Expression)) return undefined;
  const { operands, operators } = parent;
  const isLeft = operands[0] === value && !operators.includes("IN");
  if (parent.term === T.RelationalExpression) return operands[isLeft ? 1 : 0];
  return COMPARING_CALLS.includes(operators[0] ?? "") ? operands[0] : undefined;
}

/** For the value in `?x = ‸`, `?x IN (1, ‸)`, `LANG(?x) != ‸` or `LANGMATCHES(LANG(?x), ‸)`. */
export function comparandOf(value: Part): Comparand | null {
  const other = otherOperand(value);
  if (!other || other === value) return null;
  if (other.is(T.Var)) return { variable: other, aspect: null };
  if (!other.is(T.BuiltInCall)) return null;
  const [[aspect = ""], [variable]] = [other.operators, other.operands];
  return ASPECTS.includes(aspect) && variable?.is(T.Var) ? { variable, aspect } : null;
}
