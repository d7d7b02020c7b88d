import { button, fill, h, saveFile } from "../../dom.js";
import type { View, ViewContext } from "../../results/view.js";
import type { Run } from "../../state/runs.js";
import { choice, columnOptions, Frame, toggle } from "../frame.js";
import { categoriesOf } from "../names.js";
import { shapeOf } from "../shape.js";
import { type ChartData, chartData, summaryOf } from "./data.js";
import { drawChart } from "./draw.js";
import { ALL_NUMBERS, columnsOf, measuresOf, pickSpec, ROW_COUNT, type Spec } from "./spec.js";
import { PAPER, svgFile } from "./svg.js";

const SAVED_SIZE = { width: 900, height: 500 };

type Options<Key extends keyof Spec> = [Spec[Key], string][];

const TYPES: Options<"type"> = [
  ["bar", "Bar"],
  ["line", "Line"],
  ["scatter", "Scatter"],
];
const REPEATS: Options<"repeats"> = [
  ["apart", "Keep apart"],
  ["sum", "Add up"],
  ["mean", "Average"],
];
const ORDERS: Options<"order"> = [
  ["query", "As in the result"],
  ["largest", "Largest first"],
];

export class ChartView implements View {
  readonly element: HTMLElement;
  private readonly run: Run;
  private readonly frame: Frame;
  private readonly canvas = h("div", { class: "picture-canvas chart", role: "img", tabindex: 0 });
  /** What the user has set. The rest is picked to suit it. */
  private chosen: Partial<Spec> = {};
  private data: ChartData;
  private note = "";

  constructor({ run }: ViewContext) {
    this.run = run;
    this.frame = new Frame(run, () => this.draw());
    this.element = this.frame.element;
    fill(this.frame.stage, this.canvas);
    this.data = chartData(run, pickSpec(run));
    this.describe();
  }

  shown(): void {
    this.frame.shown();
  }

  dispose(): void {
    this.frame.dispose();
  }

  private choose(change: Partial<Spec>): void {
    // The type stays when a column changes.
    this.chosen = { type: this.data.spec.type, ...this.chosen, ...change };
    this.data = chartData(this.run, pickSpec(this.run, this.chosen));
    this.describe();
    this.draw();
  }

  private describe(): void {
    const { run, data } = this;
    const { spec, scale, hasRepeats, values } = data;
    const isBar = spec.type === "bar";
    const xs = shapeOf(run).columns.map(({ name }) => name);
    const ys = columnOptions(columnsOf(run, "number", "year"));
    if (spec.y === ALL_NUMBERS || measuresOf(run).filter((name) => name !== spec.x).length > 1) {
      ys.push([ALL_NUMBERS, "All numbers"]);
    }
    ys.push([ROW_COUNT, "Number of rows"]);
    const groups = columnOptions([
      ...categoriesOf(run),
      ...columnsOf(run, "year", "date", "number"),
    ]);
    const save = button("Save SVG", () => this.save(), { class: "last" });
    save.disabled = values.length === 0;
    this.frame.setControls(
      choice("Type", TYPES, spec.type, (type) => this.choose({ type })),
      choice(isBar ? "Bars" : "X", columnOptions(xs), spec.x, (x) => this.choose({ x })),
      choice(isBar ? "Value" : "Y", ys, spec.y, (y) => this.choose({ y })),
      spec.y !== ALL_NUMBERS &&
        choice("Series", [["", "None"], ...groups], spec.series, (series) =>
          this.choose({ series }),
        ),
      (hasRepeats || this.chosen.repeats) &&
        spec.type !== "scatter" &&
        spec.y !== ROW_COUNT &&
        choice("Repeats", REPEATS, spec.repeats, (repeats) => this.choose({ repeats })),
      isBar &&
        scale === "category" &&
        choice("Order", ORDERS, spec.order, (order) => this.choose({ order })),
      data.logAxes.length > 0 && toggle("Log scale", spec.log, (log) => this.choose({ log })),
      save,
    );
    this.canvas.ariaLabel = summaryOf(data);
    this.note = this.frame.say(...data.notes);
  }

  private draw(): void {
    const { canvas, data } = this;
    const { look } = this.frame;
    if (!look) return;
    if (data.values.length === 0) {
      return fill(canvas, h("p", { class: "empty" }, "No row has values for these columns."));
    }
    const svg = drawChart(data, { ...look, width: canvas.clientWidth });
    svg.ariaHidden = "true";
    fill(canvas, svg);
  }

  private save(): void {
    const { data } = this;
    const svg = drawChart(data, { ...SAVED_SIZE, palette: PAPER });
    const text = svgFile(svg, summaryOf(data), this.note);
    const name = `${data.yLabel} by ${data.spec.x}`.match(/[\p{L}\p{N}]+/gu)?.join("-");
    saveFile(`${name}.svg`, new Blob([text], { type: "image/svg+xml" }));
  }
}
