// SELECT ‸COUNT(*) { ?s ?p ?o }
// SELECT (COUNT(*) AS ?count) { ?s ?p ?o }
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import {
  type Assignment,
  columnOf,
  type Part,
  partAt,
  partsOf,
  partsWithin,
  SELECTS,
} from "../../analysis/model/index.js";
import { freshVariable } from "../../edits/fresh-names.js";
import { insertAt, removeSpan, replaceToken, startsLine } from "../../edits/text-edits.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { childrenOf, enclosing } from "../../syntax/nodes.js";
import type { Edit } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";
import type { Finding } from "../diagnostics/rule.js";
import { asSlip, isCertain, MOST_SLIPS } from "../slips/index.js";
import { likeAsCall } from "../slips/like.js";
import { type ActionSource, quickFix } from "./action.js";

interface StandardForm {
  title: string;
  edits: Edit[];
  /** It makes up a name, or may not match quite the same. */
  isGuess: boolean;
}

const form = (edits: Edit[], isGuess = false): StandardForm => ({
  title: "Write the standard form",
  edits,
  isGuess,
});

/** `SELECT COUNT(*)` becomes `SELECT (COUNT(*) AS ?count)`. */
function projection(document: SparqlDocument, item: Assignment): StandardForm | null {
  const column = columnOf(item);
  if (item.target) {
    const [value, as] = childrenOf(item.syntax);
    const early = value?.type.id === T.BrackettedExpression && as?.type.id === T.AS && value;
    // `(COUNT(*)) AS ?n` has its bracket in the wrong place.
    const opening = early
      ? { from: early.to - 1, to: early.to, insert: "" }
      : insertAt(item.from, "(");
    return form([opening, insertAt(item.to, ")")]);
  }
  if (column) {
    const columns = item.closest(...SELECTS)?.columns ?? [];
    const isRepeated = columns.some((other) => other !== column && other.name === column.name);
    return isRepeated ? null : form([replaceToken(document, item, document.slice(column))]);
  }
  const aggregate = item.child(T.Aggregate)?.operators[0];
  const alias = freshVariable(document, aggregate?.toLowerCase() ?? "value");
  return form([insertAt(item.from, "("), insertAt(item.to, ` AS ${alias})`)], true);
}

/** `SELECT ?a, ?b` becomes `SELECT ?a ?b`. */
function withoutCommas(document: SparqlDocument, clause: SyntaxNode): StandardForm {
  const edits = clause.getChildren(T.Comma).map(({ from, to }) => {
    if (startsLine(document, from)) return removeSpan(document, { from, to });
    const [before, after] = [document.text.charAt(from - 1), document.text.charAt(to)];
    if (before === " ") return { from: from - Number(/\s/.test(after)), to, insert: "" };
    return { from, to, insert: /\s/.test(after) ? "" : " " };
  });
  return form(edits);
}

/** `?a LIKE "b%"` becomes `STRSTARTS(STR(?a), "b")`. */
function withoutLike(document: SparqlDocument, comparison: SyntaxNode): StandardForm | null {
  const [value, , pattern] = childrenOf(comparison);
  const call = pattern && likeAsCall(document.slice(pattern));
  if (!value || !call) return null;
  if (document.slice({ from: value.to, to: pattern.from }).includes("#")) return null;
  const [name, argument] = call;
  // LIKE also takes an IRI, and these functions do not.
  const [open, close] = value.type.id === T.BuiltInCall ? ["", ""] : ["STR(", ")"];
  const rest = { from: value.to, to: pattern.to, insert: `${close}, ${argument})` };
  return form([insertAt(value.from, `${name}(${open}`), rest], true);
}

const CONSTANTS = [
  T.RDFLiteral,
  T.INTEGER,
  T.DECIMAL,
  T.NumericLiteralNegative,
  T.PNAME_LN,
  T.IRIREF,
];

/** `AND` becomes `&&`. `?a = "x" OR "y"` would parse then, and always be true. */
function withSymbol({ from, to, type, nextSibling }: SyntaxNode): StandardForm {
  const isConstant = CONSTANTS.includes(nextSibling?.type.id ?? T.Missing);
  return form([{ from, to, insert: type.id === T.And ? "&&" : "||" }], isConstant);
}

/** `ORDER BY 2` names the second column. */
function withoutColumnNumber(document: SparqlDocument, number: Part): StandardForm | null {
  const item = number.closest(...SELECTS)?.items[Number(number.name) - 1];
  const column = item && columnOf(item)?.text;
  if (!column) return null;
  const hasDirection = number.closest(T.OrderCondition)?.from !== number.from;
  return form([replaceToken(document, number, hasDirection ? `(${column})` : column)], true);
}

/** What is a slip to anyone who does not mean the engine's syntax has that slip's fixes. */
function slipFixes(document: SparqlDocument, offset: number, isGuess = false): StandardForm[] {
  const slip = asSlip(document, nextToken(document.text, offset));
  return (
    slip?.fixes.map(({ title, edits }) => ({
      title,
      edits,
      isGuess: isGuess || !isCertain(slip),
    })) ?? []
  );
}

/** For a `vendor-syntax` finding, best first; none if the standard has no simple way to say it. */
export function standardFormsOf(document: SparqlDocument, found: Finding): StandardForm[] {
  const only = (standard: StandardForm | null): StandardForm[] => (standard ? [standard] : []);
  const [item] = partsWithin(partsOf(document, T.BareProjection), found);
  if (item?.from === found.from) return only(projection(document, item));
  const token = document.tree.resolve(found.from, 1);
  const { from, to, parent } = token;
  if (!parent) return [];
  switch (token.type.id) {
    case T.Comma:
      return parent.type.id === T.SelectClause
        ? [withoutCommas(document, parent)]
        : slipFixes(document, from);
    case T.LIKE:
      return parent.getChild(T.NOT)
        ? slipFixes(document, from)
        : only(withoutLike(document, parent));
    case T.And:
    case T.Or:
      return [withSymbol(token)];
    case T.LReified:
      return [form([insertAt(to, "("), insertAt(found.to - 2, ")")], true)];
    case T.INTEGER:
      return [
        ...only(withoutColumnNumber(document, partAt(document, from))),
        // `DESC (2)` is standard, but sorts by a constant.
        ...slipFixes(document, from, true),
      ];
    case T.LCurly:
      return slipFixes(document, from);
    case T.RCurly:
      return slipFixes(document, to);
    case T.COUNT:
      // It counts the rows of all its columns, and the brackets would hold only the first.
      return slipFixes(document, to, !!parent.getChild(T.DISTINCT)?.nextSibling?.nextSibling);
    default:
      if (parent.type.id === T.Load && token.type.id === T.INTO) return slipFixes(document, to);
      return enclosing(token, T.Unseparated)?.from === from ? slipFixes(document, from) : [];
  }
}

export const standardForm: ActionSource = ({ document, findings }) =>
  findings("vendor-syntax")
    .slice(0, MOST_SLIPS)
    .flatMap((found) =>
      standardFormsOf(document, found).map(({ title, edits }, index) => ({
        ...quickFix(found, title, edits),
        isPreferred: index === 0,
      })),
    );
