import type { Row, Term } from "../../client/index.js";
import { h } from "../dom.js";
import { isNumber, termOf } from "./syntax.js";

/** In characters. Up to the first, a column rather scrolls out of view than cuts its values. */
const SQUEEZED_LENGTH = 28;
const MAX_LENGTH = 120;
/** In pixels. */
const MIN_WIDTH = 48;
const MAX_WIDTH = 2000;

/** East Asian scripts take two places. */
const placesOf = (text: string): number => text.replace(/[\u2E80-\uD7AF]/g, "__").length;

interface Column {
  name: string;
  heading: HTMLElement;
  /** That of its longest value among the first rows. */
  length: number;
  isNumeric: boolean;
  /** Set by the user, in pixels. */
  width?: number;
}

/** The headings of a table, and the widths of its columns. */
export class Columns {
  readonly headings: HTMLElement[];
  private readonly columns: Column[];

  /** `chosen` holds the widths that the user has set, by variable, and outlasts this table. */
  constructor(
    vars: string[],
    private readonly grid: HTMLElement,
    private readonly chosen: Map<string, number>,
  ) {
    this.columns = vars.map((name, index) => {
      const text = h("span", { title: name }, name);
      const heading = h("div", { role: "columnheader" }, text, this.renderHandle(index));
      return { name, heading, length: 0, isNumeric: false, width: chosen.get(name) };
    });
    this.headings = this.columns.map(({ heading }) => heading);
  }

  measure(sample: Row[], textOf: (term: Term) => string): void {
    for (const column of this.columns) {
      const terms = sample.flatMap((row) => termOf(row, column.name) ?? []);
      const lengths = terms.map((term) => placesOf(textOf(term)));
      column.length = Math.min(Math.max(column.name.length + 3, ...lengths) + 4, MAX_LENGTH);
      column.isNumeric = terms.length > 0 && terms.every(isNumber);
      column.heading.classList.toggle("numeric", column.isNumeric);
    }
    this.apply();
  }

  /** The column at `x` in the window, or the nearest. */
  at(x: number): number {
    const index = this.headings.findIndex((heading) => x < heading.getBoundingClientRect().right);
    return index < 0 ? this.headings.length - 1 : index;
  }

  resizeBy(index: number, pixels: number): void {
    this.resize(index, (this.headings[index]?.offsetWidth ?? 0) + pixels);
  }

  /** To the widest of its cells in view. */
  fit(index: number): void {
    const cells = [
      ...this.grid.querySelectorAll<HTMLElement>(`[role=row] > :nth-child(${index + 2})`),
    ];
    for (const { style } of cells) style.width = "max-content";
    const widest = Math.max(...cells.map((cell) => cell.offsetWidth));
    for (const { style } of cells) style.width = "";
    // With room for the link to the web, and for the mark of a sorted column.
    this.resize(index, widest + 20);
  }

  private resize(index: number, width: number): void {
    const column = this.columns[index];
    if (!column) return;
    // Were the others to give way, the edge would not follow the pointer.
    for (const other of this.columns) other.width ??= other.heading.offsetWidth;
    column.width = Math.max(MIN_WIDTH, Math.min(width, MAX_WIDTH));
    this.chosen.set(column.name, column.width);
    this.apply();
  }

  private apply(): void {
    const tracks = this.columns.map(({ width, length, isNumeric }, index) => {
      if (width) return [`${width}px`, `${width}px`];
      if (isNumeric) return [`${length}ch`, `${length + 4}ch`];
      // Later rows may be longer than the first.
      const most = Math.round(length * 1.3) + (index === this.columns.length - 1 ? 40 : 6);
      return [`${Math.min(length, SQUEEZED_LENGTH)}ch`, `${most}ch`];
    });
    const { style } = this.grid;
    style.setProperty("--columns", tracks.map((track) => `minmax(${track.join()})`).join(" "));
    style.setProperty("--columns-width", ["0px", ...tracks.map(([least]) => least)].join(" + "));
  }

  /** The keyboard has + and - for it. */
  private renderHandle(index: number): HTMLElement {
    const title = "Drag to resize, double-click to fit";
    const handle = h("span", { class: "resizer", title, "aria-hidden": true });
    let grip = 0;
    handle.addEventListener("pointerdown", (event) => {
      event.stopPropagation();
      grip = event.clientX - (this.headings[index]?.offsetWidth ?? 0);
      handle.setPointerCapture(event.pointerId);
    });
    handle.addEventListener("pointermove", ({ pointerId, clientX }) => {
      if (handle.hasPointerCapture(pointerId)) this.resize(index, clientX - grip);
    });
    handle.addEventListener("click", (event) => event.stopPropagation());
    handle.addEventListener("dblclick", () => this.fit(index));
    return handle;
  }
}
