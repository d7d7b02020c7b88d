import type { Row } from "../../client/index.js";
import { button, fill, h, setAttributes } from "../dom.js";
import type { Run } from "../state/runs.js";
import { counted } from "../text.js";
import { filterRows, MAX_ARRANGED_ROWS, type Order, sortRows } from "./arrange.js";
import { turtleText } from "./syntax.js";
import { Table } from "./table.js";

const MAX_TURTLE_TRIPLES = 2000;
const TOO_LONG = `Filtering and sorting are for results of up to ${counted(MAX_ARRANGED_ROWS, "row")}.`;

/** The rows of one run: a table to filter and sort, and for a graph also its Turtle or TriG. */
export class RowsView {
  readonly element = h("div", { class: "rows-view" });
  /** For the bar above. */
  readonly controls = h("div", { class: "group" });
  private readonly table: Table;
  private readonly turtle = h("pre", { tabindex: 0, role: "region" });
  private readonly note = h("p", { class: "rows-note", role: "status" });
  private readonly filter = h("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": "Filter rows",
  });
  private readonly turtleSwitch = button("", () => {
    this.showsTurtle = !this.showsTurtle;
    this.update();
  });
  private showsTurtle = false;
  private order: Order | undefined;
  private sorted: Row[];
  private rows: Row[];

  constructor(
    private readonly run: Run,
    vars: string[],
  ) {
    const syntax = run.hasNamedGraphs ? "TriG" : "Turtle";
    this.turtle.ariaLabel = syntax;
    this.turtleSwitch.textContent = `Show as ${syntax}`;
    this.rows = this.sorted = run.rows;
    this.table = new Table(vars, run.options.backend ?? "", (name) => this.sortBy(name));
    this.filter.addEventListener("input", () => this.applyFilter());
    fill(this.controls, this.filter, run.form === "graph" && this.turtleSwitch);
    fill(this.element, this.table.element, this.turtle, this.note);
  }

  update(): void {
    const { run, rows, showsTurtle } = this;
    this.filter.disabled = !this.canArrange;
    this.filter.title = run.rows.length > MAX_ARRANGED_ROWS ? TOO_LONG : "";
    setAttributes(this.turtleSwitch, { "aria-pressed": showsTurtle });
    this.table.element.hidden = showsTurtle;
    this.turtle.hidden = !showsTurtle;
    this.table.show(rows, this.order);
    const turtle = showsTurtle ? turtleText(rows.slice(0, MAX_TURTLE_TRIPLES)) : "";
    if (this.turtle.textContent !== turtle) this.turtle.textContent = turtle;
    this.note.textContent = this.describeRows();
  }

  private get canArrange(): boolean {
    return this.run.state !== "running" && this.run.rows.length <= MAX_ARRANGED_ROWS;
  }

  private describeRows(): string {
    const { run, rows } = this;
    if (this.showsTurtle && rows.length > MAX_TURTLE_TRIPLES) {
      return `These are the first ${counted(MAX_TURTLE_TRIPLES, run.unit)}. The download has all.`;
    }
    if (rows !== this.sorted) return `The filter leaves ${counted(rows.length, "row")}.`;
    return rows.length === 0 && run.isComplete ? "Nothing matches this query." : "";
  }

  private sortBy(name: string): void {
    if (!this.canArrange) {
      this.note.textContent = this.run.rows.length > MAX_ARRANGED_ROWS ? TOO_LONG : "";
      return;
    }
    const current = this.order?.name === name ? this.order.direction : undefined;
    const direction = current ? "descending" : "ascending";
    this.order = current === "descending" ? undefined : { name, direction };
    this.sorted = sortRows(this.run.rows, this.order);
    this.applyFilter();
  }

  private applyFilter(): void {
    this.rows = filterRows(this.sorted, this.filter.value);
    this.update();
  }
}
