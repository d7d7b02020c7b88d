// What the text itself says about a token: keywords, functions, variables and `*`.
import type { SyntaxNode } from "@lezer/common";
import { isWord } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { matchedBy } from "../../analysis/bindings.js";
import { partAt, QUERIES } from "../../analysis/model/index.js";
import { occurrencesOf, variableAt } from "../../analysis/occurrences.js";
import { describeKinds, Kind } from "../../analysis/types/kinds.js";
import { kindsOfVariable } from "../../analysis/types/variables.js";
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
  const occurrence = variableAt(document, token.from);
  if (!occurrence) return undefined;
  const byLine = new Map<number, Span>();
  for (const other of occurrencesOf(document).of(occurrence)) {
    const line = document.lines.lineAt(other.from) + 1;
    if (other.binds && !byLine.has(line)) byLine.set(line, other);
  }
  const name = codeSpan(document.slice(token));
  if (byLine.size === 0) return `No pattern, BIND or VALUES binds ${name}.`;
  const shown = [...byLine].slice(0, MOST_PLACES);
  const more = byLine.size > shown.length ? ` and ${byLine.size - shown.length} more` : "";
  const where = `line${byLine.size > 1 ? "s" : ""} ${shown.map(([line]) => line).join(", ")}${more}`;
  const code = shown.map(([, span]) => excerpt(document, span)).join("\n");
  const kinds = kindsOfVariable(occurrence);
  const type = kinds === Kind.Any ? "" : `\n\nIts value is ${describeKinds(kinds)}.`;
  return `${name} is bound on ${where}:\n\n${codeBlock(code)}${type}`;
}

function explainStar(document: SparqlDocument, token: SyntaxNode): string | undefined {
  if (token.parent?.type.id === T.Aggregate) return documentationOf("COUNT");
  const query = partAt(document, token.from).closest(...QUERIES);
  if (query?.star?.from !== token.from) return undefined;
  const names = matchedBy(query).names;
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
