import * as T from "../../../grammar/parser.terms.js";
import { END, type ParserState } from "../../syntax/parser-state.js";
import { nextToken } from "../../syntax/token-stream.js";
import type { Typed } from "./typed.js";

/**
 * Whether a line break after what was typed would be a mistake, as after `SELE` or `Meryl Str`.
 * `?pop` and `ex:Cou` can stand: they may be just the names that were meant. Nor is a word
 * unfinished if a suggestion would replace more behind the cursor than a closing quote or `>`.
 */
export function isUnfinished({ kind, text, from, to, state }: Typed): boolean {
  const closerLength = kind === "string" || kind === "iri" ? 1 : 0;
  if (to > from + text.length + closerLength) return false;
  if (kind === "string") return true;
  let current: ParserState | null = state;
  for (let token = nextToken(text, 0); token.term !== END; token = nextToken(text, token.to)) {
    const word: ParserState | null =
      token.other?.term === T.OptionWord ? current.after(T.OptionWord) : null;
    current = current.after(token.term) ?? word;
    if (!current) return true;
  }
  return false;
}
