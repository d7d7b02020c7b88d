import type { Range } from "vscode-languageserver";
import { displayWidth } from "../worker/edits/width.js";
import type { SparqlDocument } from "../worker/syntax/document.js";
import { printable } from "./failure.js";

/** Of a long line, only this much is shown on either side of the place. */
const REACH = 100;

const shown = (text: string): string =>
  printable(text.replace(/\p{Surrogate}/gu, "")).replaceAll("\t", "  ");

/** The line where `range` starts, with carets under the range. */
export function codeFrame({ text, lines }: SparqlDocument, range: Range): string {
  const { line } = range.start;
  const { from, to } = lines.span(range);
  const start = Math.max(lines.start(line), from - REACH);
  const end = Math.min(lines.end(line), from + REACH);
  const before = (start > lines.start(line) ? "…" : "") + shown(text.slice(start, from));
  const marked = shown(text.slice(from, Math.min(to, end)));
  const after = shown(text.slice(Math.min(to, end), end)) + (end < lines.end(line) ? "…" : "");

  const number = String(line + 1);
  const carets = " ".repeat(displayWidth(before)) + "^".repeat(Math.max(1, displayWidth(marked)));
  return `  ${number} | ${before}${marked}${after}\n  ${" ".repeat(number.length)} | ${carets}\n`;
}
