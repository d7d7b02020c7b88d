// SELECT ‸COUNT(*) { ?s ?p ?o }
// SELECT (COUNT(*) AS ?count) { ?s ?p ?o }
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import {
  type Assignment,
  columnOf,
  partsOf,
  partsWithin,
  SELECTS,
} from "../../analysis/model/index.js";
import { freshVariable } from "../../edits/fresh-names.js";
import { insertAt, removeSpan, replaceToken, startsLine } from "../../edits/text-edits.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { childrenOf } from "../../syntax/nodes.js";
import type { Edit } from "../../syntax/span.js";
import type { Finding } from "../diagnostics/rule.js";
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

/** For a `vendor-syntax` finding; null if the standard has no simple way to say it. */
export function standardFormOf(document: SparqlDocument, found: Finding): StandardForm | null {
  const [item] = partsWithin(partsOf(document, T.BareProjection), found);
  if (item?.from === found.from) return projection(document, item);
  const { type, parent } = document.tree.resolve(found.from, 1);
  if (parent && type.id === T.Comma) return withoutCommas(document, parent);
  return parent && type.id === T.LIKE ? withoutLike(document, parent) : null;
}

export const standardForm: ActionSource = ({ document, findings }) =>
  findings("vendor-syntax").flatMap((found) => {
    const standard = standardFormOf(document, found);
    return standard
      ? [{ ...quickFix(found, standard.title, standard.edits), isPreferred: true }]
      : [];
  });
