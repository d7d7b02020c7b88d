// What the text itself says about a token: keywords, functions, variables and `*`.
import type { SyntaxNode } from "@lezer/common";
import { isWord } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { selectable } from "../../analysis/bindings.js";
import { variablesOf } from "../../analysis/occurrences.js";
import { partsAround } from "../../analysis/outline.js";
import { starOf } from "../../analysis/select.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { tokenBefore } from "../../syntax/nodes.js";
import type { Span } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";
import { documentationOf, hasOwnEntry } from "../documentation/index.js";
import { abridge, codeBlock, codeSpan } from "../documentation/markdown.js";

const MOST_PLACES = 5;
const MOST_COLUMNS = 50;
const EXCERPT_REACH = 60;

function explainWord(document: SparqlDocument, token: SyntaxNode): string | undefined {
  const word = (span: Span | null): string => (span ? document.slice(span).toUpperCase() : "");
  const before = tokenBefore(document.tree, token.from);
  const after = nextToken(document.text, token.to);
  const phrase = [`${word(token)} ${word(after)}`, `${word(before)} ${word(token)}`].find(
    hasOwnEntry,
  );
  return documentationOf(phrase ?? word(token));
}

/** The line of `span`, or the part of a long line around it. */
function excerpt({ lines, text }: SparqlDocument, { from, to }: Span): string {
  const line = lines.lineAt(from);
  const start = Math.max(lines.start(line), from - EXCERPT_REACH);
  const shown = text.slice(start, lines.end(line)).replace(/^[\uDC00-\uDFFF]/, "");
  return (start > lines.start(line) ? "…" : "") + abridge(shown, to - start + EXCERPT_REACH).trim();
}

function explainVariable(document: SparqlDocument, token: SyntaxNode): string | undefined {
  const variables = variablesOf(document);
  const occurrence = variables.at(token.from);
  if (!occurrence) return undefined;
  const byLine = new Map<number, Span>();
  for (const other of variables.named(occurrence.name, occurrence.scope)) {
    const line = document.lines.lineAt(other.from) + 1;
    if (other.binds && !byLine.has(line)) byLine.set(line, other);
  }
  const name = codeSpan(document.slice(token));
  if (byLine.size === 0) return `No pattern, BIND or VALUES binds ${name}.`;
  const shown = [...byLine].slice(0, MOST_PLACES);
  const more = byLine.size > shown.length ? ` and ${byLine.size - shown.length} more` : "";
  const where = `line${byLine.size > 1 ? "s" : ""} ${shown.map(([line]) => line).join(", ")}${more}`;
  const code = shown.map(([, span]) => excerpt(document, span)).join("\n");
  return `${name} is bound on ${where}:\n\n${codeBlock(code)}`;
}

function explainStar(document: SparqlDocument, token: SyntaxNode): string | undefined {
  if (token.parent?.type.id === T.Aggregate) return documentationOf("COUNT");
  const query = partsAround(document, token.from).findLast(
    (part) => starOf(part)?.from === token.from && part.term !== T.SelectClause,
  );
  if (!query) return undefined;
  const names = [...selectable(document, query).keys()];
  if (names.length === 0) return "`*` selects no variable: the pattern binds none.";
  const shown = names.slice(0, MOST_COLUMNS).map((name) => `?${name}`);
  const more = names.length > shown.length ? ` and ${names.length - shown.length} more` : "";
  return `\`*\` selects ${codeSpan(shown.join(" "))}${more}.`;
}

export const isExplained = (term: number): boolean =>
  (isWord(term) && term !== T.OptionWord) || term === T.Var || term === T.Star;

/** Markdown; undefined if there is nothing to say. */
export function explainToken(document: SparqlDocument, token: SyntaxNode): string | undefined {
  if (token.type.id === T.Var) return explainVariable(document, token);
  return token.type.id === T.Star ? explainStar(document, token) : explainWord(document, token);
}
