// Which columns a chart shows, and how they are picked at first.
import type { Row } from "../../../client/index.js";
import { termOf } from "../../results/syntax.js";
import { type ChartType, requestOf } from "../default-view.js";
import { MAX_GROUPS } from "../groups.js";
import { categoriesOf, keyOf, labelColumnOf } from "../names.js";
import { type Kind, numberOf, type Result, shapeOf } from "../shape.js";

/** Values of `y` that no variable can be called. */
export const ROW_COUNT = "#rows";
export const ALL_NUMBERS = "#all";

const SAMPLE_ROWS = 5000;
/** Up to here, names with two numbers read better as bars than as dots. */
const FEW_ROWS = 30;

export type Scale = "category" | "number" | "year" | "date";

export interface Spec {
  type: ChartType;
  x: string;
  y: string;
  /** Empty for none. */
  series: string;
  /** What becomes of rows with the same x and series. */
  repeats: "apart" | "sum" | "mean";
  order: "query" | "largest";
  log: boolean;
}

export function scaleOf(result: Result, column: string): Scale {
  const kind = shapeOf(result).columns.find(({ name }) => name === column)?.kind;
  return kind === "number" || kind === "year" || kind === "date" ? kind : "category";
}

/** Without those that only label another. */
export function columnsOf(result: Result, ...kinds: Kind[]): string[] {
  const { columns } = shapeOf(result);
  const labels = columns.map(({ name }) => labelColumnOf(result, name));
  return columns
    .filter(({ name, kind }) => kinds.includes(kind) && !labels.includes(name))
    .map(({ name }) => name);
}

/** The numbers worth showing, likeliest first. */
export function measuresOf(result: Result): string[] {
  const isCode = (name: string): number => Number(/(^id|_id|Id|ID|[cC]ode)$/.test(name));
  const numbers = columnsOf(result, "number");
  const measures = shapeOf(result).measures.filter((name) => numbers.includes(name));
  return measures.sort((a, b) => isCode(a) - isCode(b));
}

function distinct(rows: Row[], ...columns: string[]): number {
  const cell = (row: Row, column: string): string => {
    const term = termOf(row, column);
    return term ? keyOf(term) : "";
  };
  return new Set(rows.map((row) => JSON.stringify(columns.map((name) => cell(row, name))))).size;
}

function numbersIn(rows: Row[], column: string): number[] {
  return rows.flatMap((row) => numberOf(termOf(row, column)) ?? []);
}

/** Whether most values would huddle at one end of a linear axis. */
function isSkewed(values: number[]): boolean {
  const sorted = values.filter((value) => value > 0).sort((a, b) => a - b);
  const [median = 0, most = 0] = [sorted[sorted.length >> 1], sorted.at(-1)];
  return sorted.length > 0.9 * values.length && most > 30 * median;
}

function pickType(result: Result, rows: Row[]): ChartType {
  const [first = "", second] = measuresOf(result);
  const categories = categoriesOf(result);
  const [time] = columnsOf(result, "year", "date");
  if (time) {
    if (distinct(rows, time) === rows.length) return "line";
    const isSeries = (name: string): boolean =>
      distinct(rows, name) <= rows.length / 2 && distinct(rows, time, name) === rows.length;
    return categories.some(isSeries) ? "line" : "scatter";
  }
  if (!second) return "bar";
  if (categories.length > 0) return rows.length > FEW_ROWS ? "scatter" : "bar";
  const rises = numbersIn(rows, first).every((n, i, all) => n > (all[i - 1] ?? -Infinity));
  return rises ? "line" : "scatter";
}

function pickX(result: Result, type: ChartType): string {
  const [category] = categoriesOf(result);
  const [time] = columnsOf(result, "year", "date");
  const measures = measuresOf(result);
  const number = measures.length > 1 ? measures[0] : undefined;
  const ranked = type === "bar" ? [category, time, number] : [time, number, category];
  // Years that recur are the axis, and the names are their series.
  const rows = result.rows.slice(0, SAMPLE_ROWS);
  if (time && category && distinct(rows, category) <= rows.length / 2) ranked.unshift(time);
  const all = shapeOf(result).columns.map(({ name }) => name);
  return ranked.find(Boolean) ?? all.find((name) => name !== measures[0]) ?? all[0] ?? "";
}

function pickSeries(result: Result, rows: Row[], type: ChartType, x: string): string {
  const others = [...categoriesOf(result), ...columnsOf(result, "year")].filter((n) => n !== x);
  const groups = others.filter((name) => {
    const count = distinct(rows, name);
    return count > 1 && count < rows.length;
  });
  const few = groups.filter((name) => distinct(rows, name) <= MAX_GROUPS);
  if (type === "scatter") return few[0] ?? "";
  const xs = distinct(rows, x);
  if (xs > 0.8 * rows.length) return (type === "bar" && few[0]) || "";
  // It must tell apart the rows that share an x.
  const candidates = type === "line" ? [...few, ...groups] : few;
  return candidates.find((name) => distinct(rows, x, name) > xs) ?? "";
}

/** Completes what the user has chosen. */
export function pickSpec(result: Result, chosen: Partial<Spec> = {}): Spec {
  const rows = result.rows.slice(0, SAMPLE_ROWS);
  const type = chosen.type ?? requestOf(result.query).chart ?? pickType(result, rows);
  const x = chosen.x ?? pickX(result, type);
  const measures = measuresOf(result).filter((name) => name !== x);
  const y = chosen.y ?? measures[0] ?? ROW_COUNT;
  const series = y === ALL_NUMBERS ? "" : (chosen.series ?? pickSeries(result, rows, type, x));
  // Two cities may share a name, and their sum would be nonsense.
  const areNamesakes = scaleOf(result, x) === "category" && distinct(rows, x) > 0.8 * rows.length;
  const usual = { bar: areNamesakes ? "apart" : "sum", line: "mean", scatter: "apart" } as const;
  const repeats = type === "scatter" ? "apart" : (chosen.repeats ?? usual[type]);
  const keepsOrder = y !== ROW_COUNT && /\bORDER\s+BY\b/i.test(result.query);
  const skewed = type === "scatter" && [x, y].some((name) => isSkewed(numbersIn(rows, name)));
  return {
    type,
    x,
    y,
    series,
    repeats: y === ROW_COUNT ? "sum" : repeats,
    order: chosen.order ?? (keepsOrder ? "query" : "largest"),
    log: type !== "bar" && (chosen.log ?? skewed),
  };
}
