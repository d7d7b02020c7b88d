// Cells as tab-separated text, which a spreadsheet takes as they are and never as a formula.
import type { Row } from "../../client/index.js";
import { h, openDialog } from "../dom.js";
import { counted } from "../text.js";
import { defused } from "./downloads.js";
import { type CellRange, HEADING_ROW, isOneCell } from "./selection.js";
import { bareValue, termOf } from "./syntax.js";

/** They are written in one go, on the page's thread. */
const MAX_COPIED_CELLS = 500_000;

/** Spreadsheets end a cell at a tab or a line break, and some also at a comma or a semicolon. */
const hidesFormula = (text: string): boolean =>
  text.split(/["\t\r\n,;]/).some((part) => defused(part) !== part);

function cellText(text: string): string {
  const safe = defused(text);
  return /^"|[\t\r\n]/.test(safe) || hidesFormula(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function rangeText(vars: string[], rows: Row[], range: CellRange): string {
  const names = vars.slice(range.left, range.right + 1);
  const lines = rows
    .slice(Math.max(range.top, 0), range.bottom + 1)
    .map((row) => names.map((name) => termOf(row, name)))
    .map((terms) => terms.map((term) => (term ? bareValue(term) : "")));
  if (range.top === HEADING_ROW) lines.unshift(names);
  // One value is mostly bound for an editor, where quotes around it would be in the way.
  const first = lines[0]?.[0] ?? "";
  if (isOneCell(range) && !hidesFormula(first)) return first;
  return lines.map((cells) => cells.map(cellText).join("\t")).join("\n");
}

/** Returns what to tell the user. */
export async function copyRange(
  origin: Element,
  vars: string[],
  rows: Row[],
  range: CellRange,
): Promise<string> {
  const height = range.bottom - Math.max(range.top, 0) + 1;
  const width = range.right - range.left + 1;
  if (height * width > MAX_COPIED_CELLS) {
    return `Nothing was copied: the limit is ${counted(MAX_COPIED_CELLS, "cell")}. A download has all.`;
  }
  const text = rangeText(vars, rows, range);
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page that is not served securely has no clipboard.
    const area = h("textarea", { readonly: true, rows: 10, "aria-label": "Selected cells" }, text);
    openDialog(
      origin,
      "Copy",
      h("p", {}, "The browser does not let this page copy. Copy from here."),
      area,
    );
    area.select();
    return "";
  }
  if (isOneCell(range)) return "Copied.";
  return `Copied ${counted(height, "row")} of ${counted(width, "column")}.`;
}
