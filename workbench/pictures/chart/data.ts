// From rows to the values that a chart draws.
import type { Row, Term } from "../../../client/index.js";
import { termOf } from "../../results/syntax.js";
import { counted } from "../../text.js";
import { NO_VALUE } from "../groups.js";
import { formatNumber, keyOf, namerOf, titlerOf } from "../names.js";
import { numberOf, type Result } from "../shape.js";
import { ALL_NUMBERS, measuresOf, ROW_COUNT, type Scale, scaleOf, type Spec } from "./spec.js";

const MAX_ROWS = 200_000;
const MAX_BARS = 200;
/** Each is an element of the SVG. */
const MAX_MARKS = 5000;

export interface Datum {
  /** A number, a year, a date's milliseconds, or an index into the categories. */
  x: number;
  y: number;
  series: string;
  /** How many rows it stands for. */
  rows: number;
  /** The first of them. */
  row: Row;
}

type Axis = "x" | "y";

export interface ChartData {
  spec: Spec;
  scale: Scale;
  values: Datum[];
  categories: string[];
  yLabel: string;
  hasSeries: boolean;
  /** Whether some rows share their x and series. */
  hasRepeats: boolean;
  /** Those that `spec.log` applies to. */
  logAxes: Axis[];
  /** What was left out or merged. */
  notes: string[];
  formatX: (x: number) => string;
  /** The lines of a tooltip. */
  describe: (datum: Datum) => string[];
}

/** `Date` wants six digits and a sign for a year outside 0 to 9999, and reads no zone after a day. */
export function timeOf(term: Term | undefined): number | undefined {
  if (term?.type !== "literal") return undefined;
  const parts = /^(-?)(\d{4,6})(?:-(\d\d)(?:-(\d\d)(T[\d:.]+)?)?)?(Z|[+-]\d\d:\d\d)?$/.exec(
    term.value,
  );
  if (!parts) return undefined;
  const [, sign, year = "", month = "01", day = "01", clock, zone = "Z"] = parts;
  const date = `${sign || "+"}${year.padStart(6, "0")}-${month}-${day}`;
  const time = Date.parse(date + (clock ? clock + zone : "T00:00Z"));
  return Number.isNaN(time) ? undefined : time;
}

function yearOf(term: Term | undefined): number | undefined {
  const zoned = term?.type === "literal" && /^(-?\d+)(Z|[+-]\d\d:\d\d)$/.exec(term.value);
  return zoned ? Number(zoned[1]) : numberOf(term);
}

function formatDate(time: number): string {
  return new Date(time).toISOString().replace(/T00:00:00\.000Z|\.000/, "");
}

const READERS = { number: numberOf, year: yearOf, date: timeOf };
const FORMATS = { number: formatNumber, year: String, date: formatDate };

interface Reading {
  values: Datum[];
  categories: string[];
  unreadable: number;
  hasRepeats: boolean;
}

function read(result: Result, spec: Spec, scale: Scale): Reading {
  const reading: Reading = { values: [], categories: [], unreadable: 0, hasRepeats: false };
  const ys = spec.y === ALL_NUMBERS ? measuresOf(result).filter((n) => n !== spec.x) : [spec.y];
  const nameOfX = namerOf(result, spec.x);
  const nameOfSeries = namerOf(result, spec.series);
  const places = new Map<string, number>();
  const merged = new Map<string, Datum>();
  const barEach = spec.type === "bar" && spec.repeats === "apart";

  for (const row of result.rows.slice(0, MAX_ROWS)) {
    const term = termOf(row, spec.x);
    const cells = ys.flatMap((name) => {
      const y = name === ROW_COUNT ? 1 : numberOf(termOf(row, name));
      const group = spec.series ? (nameOfSeries(row) ?? NO_VALUE) : "";
      return y === undefined ? [] : { y, series: spec.y === ALL_NUMBERS ? name : group };
    });
    let x = scale === "category" ? 0 : READERS[scale](term);
    if (x === undefined || cells.length === 0) {
      reading.unreadable++;
      continue;
    }
    if (scale === "category") {
      const key = term ? keyOf(term) : "";
      const known = places.get(key);
      reading.hasRepeats ||= barEach && known !== undefined;
      const isNew = known === undefined || barEach;
      x = isNew ? reading.categories.push(nameOfX(row) ?? NO_VALUE) - 1 : known;
      places.set(key, x);
    }
    for (const { y, series } of cells) {
      const earlier = merged.get(`${x} ${series}`);
      reading.hasRepeats ||= earlier !== undefined;
      if (earlier && spec.repeats !== "apart") {
        earlier.y += y;
        earlier.rows++;
      } else {
        const datum = { x, y, series, rows: 1, row };
        merged.set(`${x} ${series}`, datum);
        reading.values.push(datum);
      }
    }
  }
  if (spec.repeats === "mean") for (const datum of reading.values) datum.y /= datum.rows;
  return reading;
}

/** Orders the bars and keeps the first of them. */
function arrangeBars(reading: Reading, order: Spec["order"]): string | undefined {
  const bars = reading.categories.map((name, x) => ({ name, x, total: 0 }));
  for (const { x, y } of reading.values) (bars[x] as { total: number }).total += y;
  if (order === "largest") bars.sort((a, b) => b.total - a.total);
  const kept = bars.slice(0, MAX_BARS);
  const places = new Map(kept.map(({ x }, index) => [x, index]));
  reading.categories = kept.map(({ name }) => name);
  reading.values = reading.values.flatMap((datum) => {
    const x = places.get(datum.x);
    return x === undefined ? [] : { ...datum, x };
  });
  if (kept.length === bars.length) return undefined;
  const which = order === "largest" ? `${MAX_BARS} largest` : `first ${MAX_BARS}`;
  return `Showing the ${which} of ${counted(bars.length, "bar")}.`;
}

/** Which axes can be logarithmic: a few values of 0 or less are left out for it. */
function loggable({ values }: Reading, scale: Scale): Axis[] {
  const axes: Axis[] = scale === "number" ? ["x", "y"] : ["y"];
  return axes.filter((axis) => values.filter((d) => d[axis] > 0).length > 0.9 * values.length);
}

function keepPositive(reading: Reading, axes: Axis[]): string | undefined {
  const all = reading.values;
  reading.values = all.filter((datum) => axes.every((axis) => datum[axis] > 0));
  const lost = all.length - reading.values.length;
  return lost ? `The log scale leaves out ${counted(lost, "value")} of 0 or less.` : undefined;
}

/** Takes values from all over, since the first of a sorted result would give a false picture. */
function thin(reading: Reading): string | undefined {
  const all = reading.values;
  if (all.length <= MAX_MARKS) return undefined;
  const step = (all.length - 1) / (MAX_MARKS - 1);
  reading.values = Array.from({ length: MAX_MARKS }, (_, i) => all[Math.round(i * step)] as Datum);
  return `Showing ${MAX_MARKS.toLocaleString("en")} of ${counted(all.length, "value")}, taken evenly.`;
}

export function chartData(result: Result, spec: Spec): ChartData {
  const scale = scaleOf(result, spec.x);
  const reading = read(result, spec, scale);
  const cut = spec.type === "bar" && scale === "category" && arrangeBars(reading, spec.order);
  // A bar that lacked some of its parts would be too short.
  if (spec.type === "bar" && spec.series && reading.values.length > MAX_MARKS) {
    const whole = chartData(result, { ...spec, series: "" });
    return {
      ...whole,
      notes: [...whole.notes, `?${spec.series} has too many values for a series.`],
    };
  }
  const { unreadable, hasRepeats } = reading;
  const logAxes = spec.type === "bar" ? [] : loggable(reading, scale);
  const isMerged = hasRepeats && spec.repeats !== "apart" && spec.y !== ROW_COUNT;
  const isPlain = spec.y !== ROW_COUNT && spec.y !== ALL_NUMBERS;
  const yName = isPlain ? spec.y : spec.y === ROW_COUNT ? "rows" : "value";
  const yLabel = isMerged ? `${spec.repeats} of ${yName}` : yName;
  const needed = [scale !== "category" && `?${spec.x}`, isPlain && `?${spec.y}`].filter(Boolean);
  const notes = [
    result.rows.length > MAX_ROWS && `Only the first ${counted(MAX_ROWS, "row")} were read.`,
    cut,
    spec.log && keepPositive(reading, logAxes),
    thin(reading),
    isMerged &&
      `Rows with the same ?${spec.x} are ${spec.repeats === "sum" ? "added up" : "averaged"}.`,
    unreadable > 0 &&
      `Left out: ${counted(unreadable, "row")} with no usable ${needed.join(" or ") || "number"}.`,
  ].filter((note) => typeof note === "string");

  const { values, categories } = reading;
  const formatX = scale === "category" ? (x: number) => categories[x] ?? "" : FORMATS[scale];
  const titleOf = titlerOf(result);
  const describe = ({ x, y, series, rows, row }: Datum): string[] => {
    const title = rows === 1 && scale !== "category" ? titleOf(row) : undefined;
    return [
      title !== series && title,
      scale === "category" ? formatX(x) : `${spec.x}: ${formatX(x)}`,
      series,
      `${yLabel}: ${formatNumber(y)}`,
    ].filter((line): line is string => Boolean(line));
  };
  const hasSeries = spec.series !== "" || spec.y === ALL_NUMBERS;
  return {
    ...{ spec, scale, values, categories, yLabel, hasSeries, hasRepeats },
    ...{ logAxes, notes, formatX, describe },
  };
}

/** What the chart shows, for those who cannot see it. */
export function summaryOf({ spec, values, yLabel, describe }: ChartData): string {
  const type = { bar: "Bar", line: "Line", scatter: "Scatter" }[spec.type];
  const sorted = values.toSorted((a, b) => a.y - b.y);
  const [lowest, highest] = [sorted[0], sorted.at(-1)];
  const what = `${type} chart of ${yLabel} by ${spec.x}${spec.series && ` and ${spec.series}`}`;
  if (!lowest || !highest) return `${what}, with no values.`;
  const ends = `Highest: ${describe(highest).join(", ")}. Lowest: ${describe(lowest).join(", ")}.`;
  return `${what}, with ${counted(values.length, "value")}. ${ends}`;
}
