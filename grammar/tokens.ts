import { ExternalTokenizer } from "@lezer/lr";
import { otherReading, readToken } from "./lexer.js";
import { BadToken } from "./parser.terms.js";

export const sparqlTokens = new ExternalTokenizer((input, stack) => {
  const usual = readToken(input);
  if (!usual) return;
  const other = otherReading(input, usual);
  const token = other && stack.canShift(other.term) && !stack.canShift(usual.term) ? other : usual;
  input.acceptToken(token.flaw ? BadToken : token.term, token.length);
});
