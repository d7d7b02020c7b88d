// A chart as one SVG element, legend included, that needs no style sheet.
import * as Plot from "@observablehq/plot";
import { clipped } from "../../text.js";
import type { Look } from "../frame.js";
import { groupsOf } from "../groups.js";
import { formatNumber } from "../names.js";
import type { ChartData, Datum } from "./data.js";
import { addLegend, FONT, FONT_SIZE, fitted, layOutLegend, textWidth } from "./svg.js";

const BAR_PITCH = { least: 20, most: 36 };
const MAX_LINE_DOTS = 150;

interface Pen extends Look {
  colour: (datum: Datum) => string;
  tip: Plot.TipOptions;
}

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

function extent(values: number[]): [number, number] {
  return [Math.min(...values), Math.max(...values)];
}

/** An axis of numbers with about `count` ticks. */
function numberAxis(
  label: string,
  values: number[],
  log: boolean,
  count: number,
): Plot.ScaleOptions {
  const [least, most] = extent(values);
  const size = Math.max(-least, most);
  // 1,000,001 and 1,000,002 must not both read 1M.
  const isCompact = size >= 10_000 && size < 1e15 && (most === least || most - least > size / 50);
  const tickFormat = (n: number): string => (isCompact ? compact.format(n) : formatNumber(n));
  if (log) {
    const [from, to] = [Math.ceil(Math.log10(least)), Math.floor(Math.log10(most))];
    const step = Math.ceil((to - from + 1) / count);
    const powers = Array.from(
      { length: (to - from) / step + 1 },
      (_, i) => 10 ** (from + i * step),
    );
    const ticks = powers.length > 1 ? powers : count;
    return { type: "log", label: `${label} (log scale)`, ticks, tickFormat };
  }
  const isWhole = values.every(Number.isInteger);
  const ticks = isWhole ? Math.max(1, Math.min(count, most - least)) : count;
  return { type: "linear", label, ticks, tickFormat, nice: true };
}

/** Bars that lie, so that names of any length can be read. The chart grows as tall as they need. */
function namedBars(data: ChartData, pen: Pen): Plot.PlotOptions {
  const { values, categories, yLabel } = data;
  const names = categories.map((name) => fitted(name, Math.min(280, pen.width * 0.36)));
  const bars = categories.map((_, x) => ({ x, total: 0, above: 0, below: 0 }));
  for (const { x, y } of values) {
    const bar = bars[x] as (typeof bars)[number];
    bar.total += y;
    bar[y < 0 ? "below" : "above"] += y;
  }
  const marginLeft = Math.max(...names.map(textWidth)) + 24;
  const marginRight = Math.max(...bars.map(({ total }) => textWidth(formatNumber(total)))) + 18;
  const [marginTop, marginBottom] = [46, 10];
  const room = (pen.height - marginTop - marginBottom) / bars.length;
  const pitch = Math.max(BAR_PITCH.least, Math.min(BAR_PITCH.most, room));
  const ends = [0, ...bars.flatMap(({ above, below }) => [above, below])];
  const tickCount = Math.max(2, (pen.width - marginLeft - marginRight) / 90);
  const axis = numberAxis(yLabel, ends, false, tickCount);
  const position = { x: "y", y: "x", z: "series" };
  return {
    ...{ marginLeft, marginRight, marginTop, marginBottom },
    height: Math.floor(bars.length * pitch) + marginTop + marginBottom,
    x: { ...axis, axis: "top", nice: false, labelOffset: 38, grid: true, zero: true },
    y: {
      type: "band",
      domain: bars.map(({ x }) => x),
      tickFormat: (x: number) => names[x],
      tickSize: 0,
      tickPadding: 8,
      label: null,
      padding: 0.22,
      round: false,
    },
    marks: [
      Plot.barX(values, { ...position, fill: pen.colour }),
      Plot.ruleX([0], { stroke: pen.palette.muted }),
      Plot.text(bars, {
        x: "above",
        y: "x",
        text: ({ total }: { total: number }) => formatNumber(total),
        textAnchor: "start",
        dx: 5,
        fill: pen.palette.muted,
      }),
      Plot.tip(values, Plot.pointerY(Plot.stackX({ ...position, ...pen.tip }))),
    ],
  };
}

function xAxis(data: ChartData, width: number): Plot.ScaleOptions {
  const { spec, scale, values, categories } = data;
  const xs = values.map(({ x }) => x);
  const count = Math.max(2, Math.floor(width / 100));
  if (scale === "date") return { type: "utc", label: spec.x, ticks: count };
  if (scale === "category") {
    const step = Math.ceil(categories.length / count);
    const ticks = categories.map((_, x) => x).filter((x) => x % step === 0);
    const tickFormat = (x: number): string => fitted(data.formatX(x), width / ticks.length - 10);
    const domain = [-0.5, categories.length - 0.5];
    return { type: "linear", label: spec.x, ticks, tickFormat, domain };
  }
  const axis = numberAxis(spec.x, xs, spec.log && data.logAxes.includes("x"), count);
  const nice = spec.type === "scatter" && axis.nice;
  return scale === "year" ? { ...axis, nice, tickFormat: String } : { ...axis, nice };
}

/** Bars that stand on an axis of numbers or of time, as wide as the closest two allow. */
function standingBars({ values }: ChartData, pen: Pen): Plot.Markish[] {
  const xs = [...new Set(values.map(({ x }) => x))].sort((a, b) => a - b);
  const gaps = xs.slice(1).map((x, i) => x - (xs[i] as number));
  const [first, last] = extent(xs);
  const half = Math.max(gaps.length > 0 ? 0.42 * Math.min(...gaps) : 0.42, (last - first) / 2000);
  const sides = { x1: ({ x }: Datum) => x - half, x2: ({ x }: Datum) => x + half };
  return [
    Plot.rectY(values, { ...sides, y: "y", z: "series", fill: pen.colour }),
    Plot.ruleY([0], { stroke: pen.palette.muted }),
    Plot.tip(values, Plot.pointerX(Plot.stackY({ x: "x", y: "y", z: "series", ...pen.tip }))),
  ];
}

function lines({ values, hasSeries }: ChartData, pen: Pen): Plot.Markish[] {
  const sorted = values.toSorted((a, b) => a.x - b.x);
  const counts = new Map<string, number>();
  for (const { series } of values) counts.set(series, (counts.get(series) ?? 0) + 1);
  // A line through one point draws nothing.
  const dots = values.filter((d) => values.length <= MAX_LINE_DOTS || counts.get(d.series) === 1);
  const pointer = hasSeries ? Plot.pointer : Plot.pointerX;
  return [
    Plot.line(sorted, { x: "x", y: "y", z: "series", stroke: pen.colour, strokeWidth: 2 }),
    Plot.dot(dots, { x: "x", y: "y", fill: pen.colour, r: 2.5 }),
    Plot.tip(values, pointer({ x: "x", y: "y", ...pen.tip })),
  ];
}

function dots({ values }: ChartData, pen: Pen): Plot.Markish[] {
  const [r, fillOpacity] = values.length > 1000 ? [2, 0.55] : [4, 0.8];
  return [
    Plot.dot(values, { x: "x", y: "y", fill: pen.colour, r, fillOpacity }),
    Plot.tip(values, Plot.pointer({ x: "x", y: "y", ...pen.tip })),
  ];
}

function onTwoAxes(data: ChartData, pen: Pen): Plot.PlotOptions {
  const { spec, values, yLabel } = data;
  const height = Math.max(pen.height, 150);
  const ys = values.map(({ y }) => y);
  if (spec.type === "bar") ys.push(0);
  const y = numberAxis(
    yLabel,
    ys,
    spec.log && data.logAxes.includes("y"),
    Math.max(3, Math.floor(height / 55)),
  );
  const format = y.tickFormat as (n: number) => string;
  const marginLeft = Math.max(36, ...extent(ys).map((n) => textWidth(format(n)))) + 24;
  const x = xAxis(data, pen.width - marginLeft);
  return {
    ...{ height, marginLeft, marginRight: 28, marginTop: 32, marginBottom: 42 },
    x: { ...x, inset: 8, labelOffset: 38, grid: spec.type === "scatter" },
    y: { ...y, grid: true, labelOffset: marginLeft - 12, inset: y.type === "log" ? 8 : 0 },
    marks: { bar: standingBars, line: lines, scatter: dots }[spec.type](data, pen),
  };
}

export function drawChart(data: ChartData, look: Look): SVGSVGElement {
  const { width, palette } = look;
  const groups = groupsOf(data.hasSeries ? data.values.map(({ series }) => series) : []);
  const legend = layOutLegend(groups.legend, width);
  const pen: Pen = {
    ...look,
    height: look.height - legend.height,
    colour: ({ series }) => (data.hasSeries ? groups.colourOf(series) : palette.accent),
    tip: {
      title: (datum: Datum) =>
        data
          .describe(datum)
          .map((line) => clipped(line, 120))
          .join("\n"),
      lineHeight: 1.25,
      fill: palette.surface,
      stroke: palette.border,
    },
  };
  const isNamed = data.spec.type === "bar" && data.scale === "category";
  const options = (isNamed ? namedBars : onTwoAxes)(data, pen);
  const svg = Plot.plot({ ...options, width, color: { type: "identity" } }) as SVGSVGElement;
  svg.querySelector("style")?.remove();
  svg.setAttribute("color", palette.text);
  svg.setAttribute("font-family", FONT);
  svg.setAttribute("font-size", String(FONT_SIZE));
  addLegend(svg, legend);
  return svg;
}
