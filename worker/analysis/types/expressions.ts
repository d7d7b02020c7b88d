// The types of expressions, from the operator and function tables in section 17 of the specification.
import * as T from "../../../grammar/parser.terms.js";
import { isIri } from "../../syntax/nodes.js";
import { commonIri, datatypeOf, xsdName } from "../literals.js";
import { Expression, type Part, type Variable } from "../model/index.js";
import { Kind, kindOfDatatype } from "./kinds.js";

/** In place of a result: that of the first argument, as far as the function takes it. */
const SAME = 0;
const QUANTITY = Kind.Number | Kind.Duration;

/** Names, the result, and the parameters. */
const TABLE: [names: string, result: number, ...parameters: number[]][] = [
  ["STR STRUUID GROUP_CONCAT", Kind.String],
  ["LANG LANGDIR", Kind.String, Kind.Literal],
  ["DATATYPE", Kind.Iri, Kind.Literal],
  ["IRI URI", Kind.Iri, Kind.Iri | Kind.Text],
  ["UUID PREDICATE", Kind.Iri],
  ["BNODE", Kind.Blank],
  ["TRIPLE", Kind.Triple],
  ["SUBJECT", Kind.Node],
  ["STRDT", Kind.Literal, Kind.Text, Kind.Iri],
  ["STRLANG STRLANGDIR", Kind.Tagged, Kind.Text],
  ["STRLEN", Kind.Number, Kind.Text],
  ["SUBSTR", SAME, Kind.Text, Kind.Number],
  ["UCASE LCASE REPLACE", SAME, Kind.Text],
  ["CONCAT STRBEFORE STRAFTER", Kind.Text, Kind.Text],
  ["ENCODE_FOR_URI MD5 SHA1 SHA256 SHA384 SHA512", Kind.String, Kind.Text],
  ["CONTAINS STRSTARTS STRENDS REGEX LANGMATCHES", Kind.Boolean, Kind.Text],
  [
    "BOUND SAMETERM ISIRI ISURI ISBLANK ISLITERAL ISNUMERIC ISTRIPLE HASLANG HASLANGDIR",
    Kind.Boolean,
  ],
  ["ABS CEIL FLOOR ROUND", Kind.Number, Kind.Number],
  ["COUNT RAND", Kind.Number],
  ["SUM AVG", Kind.Number, QUANTITY],
  ["MIN MAX SAMPLE", SAME],
  ["NOW", Kind.Date],
  ["YEAR MONTH DAY HOURS MINUTES SECONDS", Kind.Number, Kind.Date | Kind.Duration],
  ["TIMEZONE", Kind.Duration, Kind.Date],
  ["TZ", Kind.String, Kind.Date],
];

const SIGNATURES = new Map(
  TABLE.flatMap(([names, ...kinds]) => names.split(" ").map((name) => [name, kinds])),
);

/** The name of a built-in function or an aggregate, in upper case; empty for anything else. */
export const builtInName = (part: Part | null | undefined): string =>
  (part?.is(T.BuiltInCall, T.Aggregate) && part.operators[0]) || "";

/** What a call or an arithmetic operator takes. The last repeats; without any, all is taken. */
export function parametersOf(expression: Expression): number[] {
  if (expression.term === T.AdditiveExpression) return [QUANTITY | Kind.Date];
  if (expression.term === T.MultiplicativeExpression) return [QUANTITY];
  return SIGNATURES.get(builtInName(expression))?.slice(1) ?? [];
}

function kindsOfTerm(part: Part): number {
  if (isIri(part.term)) return Kind.Iri;
  if (part.term === T.BooleanLiteral) return Kind.Boolean;
  if (part.term === T.TripleTerm) return Kind.Triple;
  if (part.term >= T.INTEGER && part.term <= T.NumericLiteralNegative) return Kind.Number;
  if (part.term !== T.RDFLiteral) return Kind.Any;
  const datatype = datatypeOf(part);
  if (datatype) return commonIri(datatype) ? kindOfDatatype(xsdName(datatype)) : Kind.Literal;
  return part.child(T.LANG_DIR) ? Kind.Tagged : Kind.String;
}

/** A worker's stack is small, and each level of an expression asks about all those below it. */
const DEEPEST = 16;

/** What the value of an expression may be, if it has one. */
export function kindsOf(
  part: Part | undefined,
  lookUp: (variable: Variable) => number = () => Kind.Any,
  depth = 0,
): number {
  if (!part || depth > DEEPEST) return Kind.Any;
  if (part.is(T.Var)) return lookUp(part);
  if (!(part instanceof Expression)) return kindsOfTerm(part);
  const anyOf = (operands: Part[]): number =>
    operands.reduce((all, operand) => all | kindsOf(operand, lookUp, depth + 1), 0) || Kind.Any;
  switch (part.term) {
    case T.FunctionCall: {
      const cast = xsdName(part.callee);
      return cast ? kindOfDatatype(cast) : Kind.Any;
    }
    case T.UnaryExpression:
    case T.MultiplicativeExpression:
      return part.child(T.Bang) ? Kind.Boolean : Kind.Number;
    case T.AdditiveExpression: {
      // Engines add and subtract dates and durations, and some join strings.
      const kinds = part.operands.map((operand) => anyOf([operand]));
      const isTemporal = kinds.some((one) => one & (Kind.Date | Kind.Duration | Kind.Other));
      const isJoining = !part.child(T.Minus) && kinds.every((one) => one & Kind.Text);
      return (
        Kind.Number | (isJoining ? Kind.Text : 0) | (isTemporal ? Kind.Date | Kind.Duration : 0)
      );
    }
    case T.BuiltInCall:
    case T.Aggregate:
      break;
    default:
      return Kind.Boolean;
  }
  const name = builtInName(part);
  if (name === "IF" || name === "COALESCE")
    return anyOf(part.operands.slice(name === "IF" ? 1 : 0));
  const [result = Kind.Any, taken = Kind.Any] = SIGNATURES.get(name) ?? [];
  return result || anyOf(part.operands.slice(0, 1)) & taken || taken;
}
