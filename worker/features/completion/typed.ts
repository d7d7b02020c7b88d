// Finds the text that a suggestion replaces, and what the grammar allows in its place.
import type { SyntaxNode } from "@lezer/common";
import { isWord } from "../../../grammar/keywords.js";
import { readToken } from "../../../grammar/lexer.js";
import * as T from "../../../grammar/parser.terms.js";
import { StringSource } from "../../../grammar/source.js";
import { startsLine } from "../../edits/text-edits.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { isIri, isPrefixedName, tokenBefore } from "../../syntax/nodes.js";
import type { ParserState } from "../../syntax/parser-state.js";
import type { Span } from "../../syntax/span.js";
import { languageTagAt, stringAt } from "./literals.js";

/** The span reaches past the cursor when that is in the middle of a name. */
export interface Typed extends Span {
  /** Up to the cursor. */
  text: string;
  kind: "words" | "variable" | "prefixedName" | "iri" | "string" | "language";
  /** What may stand at `from`. */
  state: ParserState;
  /** For a language tag, the start of its string. */
  termFrom?: number;
}

interface Lexeme extends Span {
  term: number;
  isClosed: boolean;
}

const LONGEST_PHRASE = 200;
const MOST_PHRASE_TOKENS = 24;
const COMPARISONS = [T.Equals, T.NotEquals, T.IN];

/** Error recovery skips tokens and takes some for others, so the text is read again. */
function lexemeOf({ text }: SparqlDocument, { from, to, type }: SyntaxNode): Lexeme {
  if (type.id === T.IRIREF) return { from, to, term: type.id, isClosed: text[to - 1] === ">" };
  const token = readToken(new StringSource(text, from));
  const isSigil = to === from + 1 && "?$".includes(text.charAt(from));
  const term = isSigil ? T.Var : (token?.term ?? T.BadToken);
  return { from, to, term, isClosed: token?.flaw !== "unclosed-string" };
}

/** The token that holds the character before the cursor. */
function lexemeAt(document: SparqlDocument, offset: number): Lexeme | null {
  const node = document.tree.resolve(offset - 1, 1);
  return offset > 0 && node.type.id <= T.Skipped && node.from < offset && offset <= node.to
    ? lexemeOf(document, node)
    : null;
}

function endsPhrase({ text }: SparqlDocument, { term, from }: Lexeme): boolean {
  // The dot of `St. Gallen` does not.
  if (term === T.Dot) return text.charAt(from - 1).trim() === "";
  return isIri(term) || [T.Var, T.Semicolon, T.LCurly, T.RCurly, T.LBracket].includes(term);
}

/** The tokens before the cursor, on its line, that could all be part of a label. */
function runBefore(document: SparqlDocument, offset: number, current: Lexeme | null): Lexeme[] {
  const { lines, tree } = document;
  const earliest = Math.max(lines.start(lines.lineAt(offset)), offset - LONGEST_PHRASE);
  if (current && endsPhrase(document, current)) return [];
  const run = current ? [current] : [];
  while (run.length < MOST_PHRASE_TOKENS) {
    const node = tokenBefore(tree, run[0]?.from ?? offset);
    const lexeme = node && node.from >= earliest && lexemeOf(document, node);
    if (!lexeme || endsPhrase(document, lexeme)) break;
    run.unshift(lexeme);
  }
  return run;
}

/** A label that is being typed in place of a term: `Meryl Str`, `Côte d'Iv`. */
function phraseAt(document: SparqlDocument, offset: number, current: Lexeme | null): Typed | null {
  const run = runBefore(document, offset, current);
  const start = run.findIndex(({ term }) => isWord(term));
  const first = run[start];
  if (!first || first === current) return null;
  let state = document.stateAt(first.from);
  for (const lexeme of run.slice(start)) {
    if (!state || lexeme === current) return null;
    const next = state.after(lexeme.term);
    if (!next) {
      const isCompared = run.some(
        ({ term, to }) => to <= lexeme.from && COMPARISONS.includes(term),
      );
      const takesLabel = state.accepts(T.IRIREF) && (isCompared || !state.accepts(T.BuiltInName));
      // A keyword that starts its line follows an unfinished triple; elsewhere it may start a label.
      const isLabel =
        lexeme.term === T.UnknownWord ||
        (isWord(lexeme.term) && !startsLine(document, lexeme.from));
      if (!takesLabel || !isLabel) return null;
      const to = current && isWord(current.term) ? current.to : offset;
      const text = document.text.slice(lexeme.from, offset);
      return { from: lexeme.from, to, text, kind: "words", state };
    }
    state = next;
  }
  return null;
}

function kindOf({ term, to, isClosed }: Lexeme, offset: number): Typed["kind"] | "literal" | null {
  if (term === T.Var) return "variable";
  if (isWord(term)) return "words";
  if (isPrefixedName(term)) return "prefixedName";
  const isInside = offset < to || !isClosed;
  if (term === T.IRIREF) return isInside ? "iri" : null;
  if (term === T.String) return isInside ? "literal" : null;
  // Blank node labels, language tags and numbers.
  return (term >= T.BLANK_NODE_LABEL && term <= T.PathRepeat) || isInside ? "literal" : null;
}

/** Null where nothing is suggested: in a comment, a long string or a number. */
export function typedAt(document: SparqlDocument, offset: number): Typed | null {
  const current = lexemeAt(document, offset);
  if (current?.term === T.Comment) return null;
  const tag = languageTagAt(document, offset);
  if (tag) return tag;
  const kind = current && kindOf(current, offset);
  const isQuoted =
    current?.term === T.String &&
    kind === "literal" &&
    current.isClosed &&
    document.text.charAt(current.from - 1).trim() === "";
  const phrase = isQuoted ? null : phraseAt(document, offset, current);
  if (phrase) return phrase;
  if (kind === "literal") {
    return current?.term === T.String ? stringAt(document, offset, current) : null;
  }

  const from = kind ? current.from : offset;
  const to = kind && current.isClosed ? current.to : offset;
  const state = document.stateAt(from);
  return (
    state && { from, to, text: document.text.slice(from, offset), kind: kind ?? "words", state }
  );
}
