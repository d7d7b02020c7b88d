// Filters and sorts rows that have already arrived.
import type { Row, Term } from "../../client/index.js";
import { bareValue, isNumber, termOf } from "./syntax.js";

/** Both happen in one go on the page's thread. A longer result is for FILTER and ORDER BY. */
export const MAX_ARRANGED_ROWS = 50_000;

const collator = new Intl.Collator(undefined, { numeric: true });

export interface Order {
  name: string;
  direction: "ascending" | "descending";
}

function shownText(term: Term): string {
  return (term.type === "uri" && term.curie) || bareValue(term);
}

function sortKey(term: Term): number | string {
  const number = isNumber(term) ? Number(term.value) : NaN;
  return Number.isNaN(number) ? shownText(term) : number;
}

function compare(a: number | string, b: number | string): number {
  if (typeof a === "number") return typeof b === "number" ? a - b : -1;
  return typeof b === "number" ? 1 : collator.compare(a, b);
}

export function filterRows(rows: Row[], text: string): Row[] {
  const wanted = text.trim().toLowerCase();
  if (!wanted) return rows;
  const matches = (term: Term): boolean =>
    [shownText(term), bareValue(term)].some((form) => form.toLowerCase().includes(wanted));
  return rows.filter((row) => Object.values(row).some(matches));
}

/** Numbers come before text, and rows without a value last in both directions. */
export function sortRows(rows: Row[], order: Order | undefined): Row[] {
  if (!order) return rows;
  const sign = order.direction === "ascending" ? 1 : -1;
  const keyed = rows.flatMap((row) => {
    const term = termOf(row, order.name);
    return term ? [{ row, key: sortKey(term) }] : [];
  });
  keyed.sort((a, b) => sign * compare(a.key, b.key));
  return keyed.map(({ row }) => row).concat(rows.filter((row) => !termOf(row, order.name)));
}
