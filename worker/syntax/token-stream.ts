import { otherReading, readToken } from "../../grammar/lexer.js";
import * as T from "../../grammar/parser.terms.js";
import { StringSource, type Token } from "../../grammar/source.js";
import { END } from "./parser-state.js";

export interface PlacedToken {
  term: number;
  from: number;
  to: number;
  /** How the text reads where the grammar does not take `term`. */
  other: Token | null;
}

export const isTrivia = (term: number): boolean => term === T.whitespace || term === T.Comment;

/** A word or a character that is no SPARQL. */
export const isJunk = (term: number): boolean => term === T.UnknownWord || term === T.BadToken;

/** The first token at or after `offset` that is no whitespace or comment; `END` at the end. */
export function nextToken(text: string, offset: number): PlacedToken {
  const source = new StringSource(text, offset);
  for (let token = readToken(source); token; token = readToken(source)) {
    const from = source.pos;
    if (!isTrivia(token.term)) {
      return {
        term: token.term,
        from,
        to: from + token.length,
        other: otherReading(source, token),
      };
    }
    source.pos += token.length;
  }
  return { term: END, from: text.length, to: text.length, other: null };
}

export function termsOf(text: string): number[] {
  const terms: number[] = [];
  for (let token = nextToken(text, 0); token.term !== END; token = nextToken(text, token.to))
    terms.push(token.term);
  return terms;
}

/** The one term that all of `text` spells, if any: for checking a name before it is written. */
export function soleTerm(text: string): number | null {
  const token = readToken(new StringSource(text));
  return token?.length === text.length && !token.flaw ? token.term : null;
}
