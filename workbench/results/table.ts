import type { Row, Term } from "../../client/index.js";
import { fill, h, setAttributes } from "../dom.js";
import type { Order } from "./arrange.js";
import { Columns } from "./columns.js";
import { clamp, Scroller } from "./scroller.js";
import { HEADING_ROW, isOneCell, type Place, Selection } from "./selection.js";
import { isNumber, termOf } from "./syntax.js";

export const ROW_HEIGHT = 28;
/** Columns are sized by this many first rows. */
const MEASURED_ROWS = 60;

const cellId = (row: number, column: number): string => `cell_${row}_${column}`;

export interface TableOptions {
  /** The widths that the user has set, by variable. */
  widths: Map<string, number>;
  renderCell: (term: Term) => HTMLElement[];
  /** Called when other rows have come into view. */
  onRowsInView: () => void;
}

/** A table of any length: only the rows in view are in the page. */
export class Table {
  readonly scroller = new Scroller(() => this.draw());
  readonly element = this.scroller.element;
  readonly selection = new Selection();
  readonly columns: Columns;
  rows: Row[] = [];
  private readonly body = h("div", { role: "rowgroup" });
  private measuredRows = -1;
  /** A row that stays in view keeps its element, and so its text selection and pending click. */
  private readonly drawn = new Map<number, HTMLElement>();

  constructor(
    readonly vars: string[],
    private readonly options: TableOptions,
  ) {
    this.columns = new Columns(vars, this.element, options.widths);
    const { headings } = this.columns;
    headings.forEach((heading, column) => (heading.id = cellId(HEADING_ROW, column)));
    const corner = h("div", { role: "columnheader", class: "number" }, "#");
    const head = h("div", { role: "row", "aria-rowindex": 1 }, corner, ...headings);
    fill(this.scroller.viewport, h("div", { role: "rowgroup", class: "head" }, head), this.body);
    setAttributes(this.element, {
      role: "grid",
      tabindex: 0,
      "aria-label": "Result rows",
      "aria-multiselectable": true,
    });
    this.element.style.setProperty("--row-height", `${ROW_HEIGHT}px`);
  }

  get rowsInView(): Row[] {
    return [...this.drawn.keys()]
      .sort((a, b) => a - b)
      .flatMap((at) => this.rows.slice(at, at + 1));
  }

  /** Shows other rows, or the same array after it has grown. */
  show(rows: Row[], order: Order | undefined): void {
    const replaced = rows !== this.rows;
    this.rows = rows;
    if (replaced) {
      this.drawn.clear();
      fill(this.body);
      const { row, column } = this.selection.cursor;
      this.selection.moveTo({ row: Math.min(row, 0), column });
    }
    this.columns.headings.forEach((heading, column) => {
      const sorted = order?.name === this.vars[column];
      setAttributes(heading, { "aria-sort": sorted ? order?.direction : undefined });
    });
    setAttributes(this.element, { "aria-rowcount": rows.length + 1 });
    const digits = Math.max(2, String(rows.length).length);
    this.element.style.setProperty("--number-width", `${digits + 3}ch`);
    if (Math.min(rows.length, MEASURED_ROWS) > this.measuredRows) this.measure();
    this.scroller.setContentHeight((rows.length + 1) * ROW_HEIGHT);
    if (replaced) this.scroller.scrollTo(0);
  }

  /** Sizes the columns that the user has not. */
  measure(): void {
    const first = this.rows.slice(0, MEASURED_ROWS);
    this.measuredRows = Math.max(this.measuredRows, first.length);
    const textOf = (term: Term): string =>
      h("div", {}, ...this.options.renderCell(term)).textContent;
    this.columns.measure([...new Set([...first, ...this.rowsInView])], textOf);
  }

  /** Renders anew the cells in view whose term `hasChanged`. */
  repaint(hasChanged: (term: Term) => boolean): void {
    for (const [row, element] of this.drawn) {
      [...element.children].slice(1).forEach((cell, column) => {
        const term = this.termAt({ row, column });
        if (term && hasChanged(term)) fill(cell, ...this.options.renderCell(term));
      });
    }
  }

  termAt({ row, column }: Place): Term | undefined {
    return termOf(this.rows[row] ?? {}, this.vars[column] ?? "");
  }

  /** The place at a point of the window, or the nearest. */
  placeAt(x: number, y: number): Place {
    const below = y - this.element.getBoundingClientRect().top - ROW_HEIGHT;
    const row = below < 0 ? HEADING_ROW : Math.floor((below + this.scroller.offset) / ROW_HEIGHT);
    return { row: Math.min(row, this.rows.length - 1), column: this.columns.at(x) };
  }

  /** Moves the cursor, and scrolls to it. */
  moveTo(wantedRow: number, wantedColumn: number, extend: boolean): void {
    const row = clamp(wantedRow, HEADING_ROW, this.rows.length - 1);
    const column = clamp(wantedColumn, 0, this.vars.length - 1);
    this.selection.moveTo({ row, column }, extend);
    const { offset, height } = this.scroller;
    // The heading covers one row.
    this.scroller.scrollTo(clamp(offset, (row + 2) * ROW_HEIGHT - height, row * ROW_HEIGHT));
    const cell = this.cursorCell();
    if (!cell) return;
    const { scrollLeft, clientWidth } = this.element;
    const start = column === 0 ? 0 : cell.offsetLeft;
    const end = cell.offsetLeft + cell.offsetWidth;
    this.element.scrollLeft = Math.min(start, Math.max(scrollLeft, end - clientWidth));
  }

  drawSelection(): void {
    const { selection } = this;
    const isRange = !isOneCell(selection.range);
    const mark = (cells: Element[], row: number): void =>
      cells.forEach((cell, column) => {
        const state = isRange && selection.has(row, column) ? "true" : null;
        if (cell.ariaSelected !== state) cell.ariaSelected = state;
      });
    mark(this.columns.headings, HEADING_ROW);
    for (const [row, element] of this.drawn) mark([...element.children].slice(1), row);

    const cell = this.cursorCell();
    this.element.querySelector(".cursor")?.classList.remove("cursor");
    cell?.classList.add("cursor");
    setAttributes(this.element, { "aria-activedescendant": cell?.id });
  }

  private renderRow(row: Row, index: number): HTMLElement {
    const cells = this.vars.map((name, column) => {
      const term = termOf(row, name);
      const kind = term && isNumber(term) ? "numeric" : undefined;
      const parts = term ? this.options.renderCell(term) : [];
      return h("div", { role: "gridcell", id: cellId(index, column), class: kind }, ...parts);
    });
    const number = h("div", { role: "rowheader", class: "number" }, String(index + 1));
    return h("div", { role: "row", "aria-rowindex": index + 2 }, number, ...cells);
  }

  private draw(): void {
    const { offset, height } = this.scroller;
    const first = Math.floor(offset / ROW_HEIGHT);
    const visible = this.rows.slice(first, first + Math.ceil(height / ROW_HEIGHT));
    const hasNewRows = visible.some((_, at) => !this.drawn.has(first + at));
    for (const [index, element] of this.drawn) {
      if (index >= first && index < first + visible.length) continue;
      element.remove();
      this.drawn.delete(index);
    }
    let next = this.body.firstElementChild;
    visible.forEach((row, at) => {
      const kept = this.drawn.get(first + at);
      if (kept) next = kept.nextElementSibling;
      else
        this.drawn.set(first + at, this.body.insertBefore(this.renderRow(row, first + at), next));
    });
    this.body.style.translate = `0 ${-Math.round(offset % ROW_HEIGHT)}px`;
    this.drawSelection();
    if (hasNewRows) this.options.onRowsInView();
  }

  private cursorCell(): HTMLElement | null {
    const { row, column } = this.selection.cursor;
    return this.element.querySelector(`#${cellId(row, column)}`);
  }
}
