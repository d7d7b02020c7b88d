// Edits that keep comments and follow the layout that the text already has.
import * as T from "../../grammar/parser.terms.js";
import { partsOf } from "../analysis/model/index.js";
import type { Settings } from "../protocol.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { eachToken } from "../syntax/nodes.js";
import type { Edit, Span } from "../syntax/span.js";
import { nextToken } from "../syntax/token-stream.js";
import { styleOf } from "./style.js";

const isBlank = (character: string | undefined): boolean => character === " " || character === "\t";

function blanksBefore(text: string, offset: number): number {
  while (isBlank(text[offset - 1])) offset--;
  return offset;
}

export function blanksAfter(text: string, offset: number): number {
  while (isBlank(text[offset])) offset++;
  return offset;
}

export const insertAt = (offset: number, insert: string): Edit => ({
  from: offset,
  to: offset,
  insert,
});

export const replacing = ({ from, to }: Span, insert: string): Edit => ({ from, to, insert });

/** Whether only blanks stand between the start of the line and `offset`. */
export function startsLine({ text }: SparqlDocument, offset: number): boolean {
  const start = blanksBefore(text, offset);
  return (
    start === 0 || "\r\n".includes(text.charAt(start - 1)) || (start === 1 && text[0] === "\uFEFF")
  );
}

/** The end of the line, if only blanks or a comment follow the token that ends at `offset`. */
export function endOfCode({ text, lines }: SparqlDocument, offset: number): number | null {
  const end = lines.end(lines.lineAt(offset));
  const next = blanksAfter(text, offset);
  return next === end || text[next] === "#" ? end : null;
}

export function commentsIn(document: SparqlDocument, { from, to }: Span): Span[] {
  const comments: Span[] = [];
  const collect = (term: number, start: number, end: number): void => {
    if (term === T.Comment && start >= from && end <= to) comments.push({ from: start, to: end });
  };
  if (document.slice({ from, to }).includes("#")) eachToken(document.tree, collect, from, to);
  return comments;
}

/** Deletes a span, and its line if nothing else is on it. */
export function removeSpan(document: SparqlDocument, span: Span): Edit {
  const { text, lines } = document;
  const to = blanksAfter(text, span.to);
  const line = lines.lineAt(to);
  const isAlone = to === lines.end(line) && startsLine(document, span.from);
  if (!isAlone) return { from: span.from, to, insert: "" };
  return { from: blanksBefore(text, span.from), to: lines.start(line + 1), insert: "" };
}

/** As `removeSpan`, but the comments within the span stay. */
export function removeCode(document: SparqlDocument, span: Span): Edit {
  const { text, lines } = document;
  const comments = commentsIn(document, span).map((comment) => document.slice(comment));
  if (comments.length === 0) return removeSpan(document, span);
  const to = blanksAfter(text, span.to);
  const lineBreak = lines.lineEnd + lines.indentAt(span.from);
  const endsLine = to === lines.end(lines.lineAt(to));
  return { from: span.from, to, insert: comments.join(lineBreak) + (endsLine ? "" : lineBreak) };
}

const writtenIndentUnit = perVersion((document): string | null => {
  const { lines } = document;
  for (const { from, children } of partsOf(document, T.GroupGraphPattern)) {
    const [first] = children;
    if (!first || !startsLine(document, first.from)) continue;
    const [outer, inner] = [lines.indentAt(from), lines.indentAt(first.from)];
    if (inner.length > outer.length && inner.startsWith(outer)) return inner.slice(outer.length);
  }
  return null;
});

/** One level of indentation as the text has it; as the settings have it if nothing is indented. */
export const fileIndentUnit = (
  document: SparqlDocument,
  { format }: Pick<Settings, "format">,
): string => writtenIndentUnit(document) ?? styleOf(format).unit;

/** A space if a name written at `offset` might fuse with the token before it, as in `?s<urn:p>`. */
export const spaceBefore = ({ text }: SparqlDocument, offset: number): string =>
  offset === 0 || " \t\r\n([{,;^|/!=".includes(text.charAt(offset - 1)) ? "" : " ";

/** Replaces a token by names, with a space on each side where they would fuse with a neighbour. */
export function replaceToken(document: SparqlDocument, { from, to }: Span, names: string): Edit {
  const last = names.slice(names.lastIndexOf(" ") + 1);
  const fuses = nextToken(last + document.text.slice(to, to + 8), 0).to > last.length;
  return { from, to, insert: spaceBefore(document, from) + names + (fuses ? " " : "") };
}
