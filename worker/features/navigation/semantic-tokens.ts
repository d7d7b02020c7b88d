import { aggregateTerms, isKeyword } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { eachToken } from "../../syntax/nodes.js";
import type { Span } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";

/** In Qlue-ls's order, which its clients' themes rely on. */
const termsByType = {
  keyword: [T.RdfType, T.BooleanLiteral, T.OptionWord],
  function: [T.FILTER, T.BuiltInName, ...aggregateTerms],
  variable: [T.Var, T.SubqueryName],
  string: [T.String],
  number: [T.INTEGER, T.DECIMAL, T.DOUBLE, T.NumericLiteralPositive, T.NumericLiteralNegative],
  comment: [T.Comment],
  operator: [
    ...[
      T.Or,
      T.And,
      T.Bang,
      T.Equals,
      T.NotEquals,
      T.Less,
      T.Greater,
      T.LessOrEqual,
      T.GreaterOrEqual,
    ],
    ...[
      T.Plus,
      T.Minus,
      T.Star,
      T.Slash,
      T.Pipe,
      T.Caret,
      T.DoubleCaret,
      T.QuestionMark,
      T.Tilde,
      T.Assign,
      T.PathRepeat,
      T.Backtick,
    ],
  ],
  namespace: [T.IRIREF, T.PNAME_LN, T.PNAME_NS],
};

export const tokenTypes = Object.keys(termsByType);

const typeByTerm = new Map(
  Object.values(termsByType).flatMap((terms, type) => terms.map((term) => [term, type] as const)),
);

/** The tokens that overlap the span, in LSP's relative encoding. */
export function semanticTokens(document: SparqlDocument, span: Span): number[] {
  const { lines, text } = document;
  const data: number[] = [];
  let [lastLine, lastColumn] = [0, 0];
  const add = (parsed: number, from: number, to: number): void => {
    const term = parsed === T.Skipped ? nextToken(text, from).term : parsed;
    const type = typeByTerm.get(term) ?? (isKeyword(term) ? 0 : undefined);
    if (type === undefined || to <= span.from || from >= span.to) return;
    // Few clients take a token that spans lines, so a long string gives one for each.
    for (let line = lines.lineAt(from); lines.start(line) < to; line++) {
      const start = Math.max(from, lines.start(line));
      const length = Math.min(to, lines.end(line)) - start;
      if (length <= 0) continue;
      const column = start - lines.start(line);
      data.push(line - lastLine, line === lastLine ? column - lastColumn : column, length, type, 0);
      [lastLine, lastColumn] = [line, column];
    }
  };
  eachToken(document.tree, add, span.from, span.to);
  return data;
}
