import type { SparqlDocument } from "../syntax/document.js";
import { type Style, WIDEST_ALIGNMENT } from "./style.js";
import { displayWidth } from "./width.js";

/** The share of a line that makes a subject long, and that text yet to be typed is taken to need. */
const LONG = 1 / 3;

/** Whether to indent a line that ends at column `end` if aligned, and `gain` columns sooner if not. */
export const isPushedPast = (end: number, gain: number, lineLength: number): boolean =>
  end > lineLength && gain > 0 && (end - gain <= lineLength || gain > lineLength * LONG);

/** The blanks that put `texts` under `offset`; null if they should go one level in instead. */
export function alignmentUnder(
  { lines, text }: SparqlDocument,
  offset: number,
  { alignPredicates, lineLength, unit }: Style,
  texts: readonly string[] = [""],
): string | null {
  const indent = lines.indentAt(offset);
  const width = displayWidth(text.slice(lines.start(lines.lineAt(offset)) + indent.length, offset));
  const isTooLong = (line: string): boolean => {
    const needed = displayWidth(line.trim()) || lineLength * LONG;
    return isPushedPast(indent.length + width + needed, width - unit.length, lineLength);
  };
  const aligns = alignPredicates && width <= WIDEST_ALIGNMENT && !texts.some(isTooLong);
  return aligns ? indent + " ".repeat(width) : null;
}
