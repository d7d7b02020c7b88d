// Messages for well-known mistakes, where the offending token alone tells what the author wanted.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../../syntax/document.js";
import { enclosing, tokenBefore } from "../../../syntax/nodes.js";
import { END } from "../../../syntax/parser-state.js";
import { relapsed, type UnexpectedToken } from "../../../syntax/recovery.js";
import { lineNumber, quote } from "../rule.js";

const modifiers = new Map([
  [T.GROUP, "GROUP BY"],
  [T.HAVING, "HAVING"],
  [T.ORDER, "ORDER BY"],
  [T.LIMIT, "LIMIT"],
  [T.OFFSET, "OFFSET"],
]);

function misplacedKeyword(
  { term, state }: UnexpectedToken,
  word: string,
  previous: SyntaxNode,
): string | null {
  const isInGroup = state.accepts(T.FILTER);
  const modifier = modifiers.get(term);
  if (modifier && isInGroup) return `${modifier} belongs after the closing } of the WHERE block`;
  if (modifier && enclosing(previous, T.SolutionModifier)) {
    return `${modifier} is out of place: the order is GROUP BY, HAVING, ORDER BY, then LIMIT and OFFSET, each once`;
  }
  switch (term) {
    case T.SELECT:
    case T.ASK:
    case T.CONSTRUCT:
    case T.DESCRIBE:
      if (isInGroup && term === T.SELECT)
        return "A sub-select needs braces of its own: { SELECT … }";
      return state.accepts(END) ? `${word} starts a second query, but a text holds only one` : null;
    case T.PREFIX:
    case T.BASE:
      return `${word} belongs at the start, before the query`;
    case T.FROM:
      return "FROM belongs before the WHERE block of the outermost query";
    case T.UNION:
      return "UNION needs a group in braces on each side";
    case T.FILTER:
    case T.OPTIONAL:
    case T.BIND:
    case T.MINUS:
    case T.SERVICE:
      if (state.accepts(T.RCurly) && !isInGroup)
        return `${word} is not allowed inside these braces`;
      return state.accepts(END) ? `${word} belongs inside the braces of the WHERE block` : null;
    default:
      return null;
  }
}

const expressionTokens = [T.BuiltInName, T.AS, T.Equals, T.NotEquals, T.Greater, T.And, T.Or];
const patternTokens = [
  T.Var,
  T.IRIREF,
  T.PNAME_LN,
  T.Dot,
  T.Semicolon,
  T.LCurly,
  T.FILTER,
  T.OPTIONAL,
  T.BIND,
  T.MINUS,
  T.SERVICE,
  T.GRAPH,
  T.UNION,
];

/** Whether patterns go on after the query's last `}`. */
export function followsEarlyClose(document: SparqlDocument, fault: UnexpectedToken): boolean {
  if (!patternTokens.includes(fault.term) || !fault.state.accepts(T.GROUP, T.BY, T.Var, END))
    return false;
  return tokenBefore(document.tree, fault.from)?.type.id === T.RCurly;
}

export function describeMisplaced(
  document: SparqlDocument,
  fault: UnexpectedToken,
  previous: SyntaxNode | null,
): string | null {
  const { term, state, from, repair } = fault;
  const text = quote(document, fault);
  const follows = (before: number): boolean => previous?.type.id === before && previous.to === from;
  if (term === T.Equals && follows(T.Equals)) return "SPARQL compares with a single =";
  if (term === T.QuestionMark && state.accepts(T.Var)) return "Expected a variable name after ?";
  if (term === T.Dot && previous && enclosing(previous, T.Prologue)) {
    return "Unlike in Turtle, a PREFIX or BASE line does not end with a dot";
  }
  if (term === T.IRIREF && state.accepts(T.Less)) {
    return `${text} reads as an IRI. Put spaces around < to compare`;
  }
  if (["//", "/*", "--"].some((start) => document.text.startsWith(start, from))) {
    return previous?.to === from && previous.type.id === T.PNAME_NS
      ? "A full IRI goes in angle brackets: <http://…>"
      : "Comments start with #";
  }
  const isSettledByInsertion = repair.skipTo === from && !relapsed(fault);
  if (isSettledByInsertion || !previous) return null;
  const isInList = enclosing(previous, T.Collection, T.GroupGraphPattern)?.type.id === T.Collection;
  if (isInList && expressionTokens.includes(term)) {
    return "An expression needs FILTER or BIND before its opening bracket";
  }
  const keywordAdvice = misplacedKeyword(fault, text.toUpperCase(), previous);
  if (keywordAdvice || !followsEarlyClose(document, fault)) return keywordAdvice;
  return `Unexpected ${text}: the } on line ${lineNumber(document, previous.from)} has already closed the WHERE block`;
}
