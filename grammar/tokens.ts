import { ExternalTokenizer, type Stack } from "@lezer/lr";
import { isKeyword } from "./keywords.js";
import { otherReading, readToken } from "./lexer.js";
import * as T from "./parser.terms.js";

/** A stack cannot look two tokens ahead, so this goes by what can follow either. See implied.ts. */
function impliedBefore(term: number | undefined, stack: Stack): number | undefined {
  const mayFollow =
    term === undefined
      ? stack.canShift(T.USING)
      : (isKeyword(term) || AFTER_IMPLIED.includes(term)) && !stack.canShift(term);
  if (!mayFollow) return undefined;
  const candidates = OPERATION_STARTS.includes(term ?? 0)
    ? [T.NoSemicolon, T.Implied]
    : [T.Implied];
  return candidates.find((implied) => stack.canShift(implied));
}

const AFTER_IMPLIED = [T.LCurly, T.Comma, T.Semicolon, T.INTEGER, T.IRIREF, T.PNAME_LN, T.PNAME_NS];
const OPERATION_STARTS = [
  ...[T.LOAD, T.CLEAR, T.DROP, T.CREATE, T.ADD, T.MOVE, T.COPY],
  ...[T.INSERT, T.DELETE, T.WITH, T.MODIFY],
];

export const sparqlTokens = new ExternalTokenizer(
  (input, stack) => {
    const usual = readToken(input);
    const other = usual && otherReading(input, usual);
    const isOther = other && stack.canShift(other.term) && !stack.canShift(usual.term);
    const token = isOther ? other : usual;
    const implied = impliedBefore(token?.term, stack);
    if (implied) input.acceptToken(implied);
    else if (token) input.acceptToken(token.flaw ? T.BadToken : token.term, token.length);
  },
  { contextual: true },
);
