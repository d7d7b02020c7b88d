// What the text before the cursor is in the middle of. The text behind it is often ours, and
// unbalanced, so only the lexer is asked.
import type { EditorState } from "@codemirror/state";
import { readToken } from "../../../grammar/lexer.js";
import * as T from "../../../grammar/parser.terms.js";
import { StringSource } from "../../../grammar/source.js";

export interface Lexeme {
  term: number;
  text: string;
  /** More text would be part of it: a comment, or a string that has not been closed. */
  isOpen: boolean;
}

export type Context = "code" | "comment" | "string" | "long string";

/** The tags of templates that would read as open braces and a comment. */
const HASH_TAG = /\{\{#[^{}\n]*\}\}|\{#(?:(?!\{#)[^])*?#\}/y;

export function lex(text: string): Lexeme[] {
  const source = new StringSource(text);
  const lexemes: Lexeme[] = [];
  for (let token = readToken(source); token; token = readToken(source)) {
    const from = (HASH_TAG.lastIndex = source.pos);
    const tag = token.term === T.LCurly ? HASH_TAG.exec(text)?.[0] : undefined;
    const { term, flaw, length } = tag
      ? { ...token, term: T.whitespace, length: tag.length }
      : token;
    const isOpen = term === T.Comment || flaw === "unclosed-string";
    lexemes.push({ term, text: text.slice(from, (source.pos += length)), isOpen });
  }
  return lexemes;
}

/** The tokens up to `offset`. Only a long string spans lines, so earlier lines are seldom read. */
export function lexemesBefore(state: EditorState, offset: number): Lexeme[] {
  const text = state.doc.sliceString(0, offset);
  const firstLong = text.search(/"""|'''/);
  return lex(text.slice(state.doc.lineAt(firstLong < 0 ? offset : firstLong).from));
}

export function contextAfter(lexemes: readonly Lexeme[]): Context {
  const last = lexemes.at(-1);
  if (!last?.isOpen) return "code";
  if (last.term === T.Comment) return "comment";
  return /^("""|''')/.test(last.text) ? "long string" : "string";
}

export const contextAt = (state: EditorState, offset: number): Context =>
  contextAfter(lexemesBefore(state, offset));

/** Whether `key` would go on with an IRI that lacks its `>`. The `<` of `?a<STR` looks the same. */
export function continuesIri(lexemes: readonly Lexeme[], key: string): boolean {
  const start = lexemes.findLastIndex(({ term }) => term === T.Less || term === T.whitespace);
  if (lexemes[start]?.term !== T.Less) return false;
  const begun = lexemes.slice(start).map(({ text }) => text);
  return lex(`${begun.join("")}${key}>`).length === 1;
}
