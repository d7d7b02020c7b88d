import type { Row, Term } from "../../client/index.js";
import { fill, h, setAttributes } from "../dom.js";
import { explore } from "../explore/event.js";
import type { Order } from "./arrange.js";
import { Scroller } from "./scroller.js";
import { bareValue, termOf } from "./syntax.js";
import { openTerm, renderTerm } from "./term.js";

const ROW_HEIGHT = 28;
const HEADING_ROW = -1;
/** Columns are sized by this many first rows. */
const MEASURED_ROWS = 60;

const clamp = (value: number, min: number, max: number): number =>
  Math.max(min, Math.min(value, max));
const cellId = (row: number, column: number): string => `cell_${row}_${column}`;

/** A table of any length: only the rows in view are in the page. */
export class Table {
  private readonly scroller = new Scroller(() => this.draw());
  readonly element = this.scroller.element;
  private readonly headings: HTMLElement[];
  private readonly body = h("div", { role: "rowgroup" });
  private rows: Row[] = [];
  private measuredRows = -1;
  /** A row that stays in view keeps its element, and so its text selection and pending click. */
  private readonly drawn = new Map<number, HTMLElement>();
  private cursor = { row: 0, column: 0 };

  constructor(
    private readonly vars: string[],
    private readonly backend: string,
    private readonly onSort: (name: string) => void,
  ) {
    this.headings = vars.map((name, column) =>
      h("div", { role: "columnheader", id: cellId(HEADING_ROW, column) }, h("span", {}, name)),
    );
    const corner = h("div", { role: "columnheader", class: "number" }, "#");
    const head = h("div", { role: "row", "aria-rowindex": 1 }, corner, ...this.headings);
    fill(this.scroller.viewport, h("div", { role: "rowgroup", class: "head" }, head), this.body);
    setAttributes(this.element, { role: "grid", tabindex: 0, "aria-label": "Result rows" });
    this.element.style.setProperty("--row-height", `${ROW_HEIGHT}px`);
    this.element.addEventListener("keydown", (event) => this.onKey(event));
    this.element.addEventListener("click", (event) => this.onClick(event));
  }

  /** Shows other rows, or the same array after it has grown. */
  show(rows: Row[], order: Order | undefined): void {
    const replaced = rows !== this.rows;
    this.rows = rows;
    if (replaced) {
      this.drawn.clear();
      fill(this.body);
      this.cursor.row = Math.min(this.cursor.row, 0);
    }
    this.headings.forEach((heading, column) => {
      const sorted = order?.name === this.vars[column];
      setAttributes(heading, { "aria-sort": sorted ? order?.direction : undefined });
    });
    setAttributes(this.element, { "aria-rowcount": rows.length + 1 });
    this.sizeColumns();
    this.scroller.setContentHeight((rows.length + 1) * ROW_HEIGHT);
    if (replaced) this.scroller.scrollTo(0);
  }

  private sizeColumns(): void {
    const { style } = this.element;
    style.setProperty("--number-width", `${Math.max(3, String(this.rows.length).length) + 3}ch`);
    const sample = this.rows.slice(0, MEASURED_ROWS);
    if (sample.length <= this.measuredRows) return;
    this.measuredRows = sample.length;
    const lengthOf = (term: Term | undefined): number =>
      term ? h("div", {}, ...renderTerm(term)).textContent.length : 0;
    const widths = this.vars.map((name) => {
      const lengths = sample.map((row) => lengthOf(termOf(row, name)));
      return clamp(Math.max(name.length + 2, ...lengths) + 4, 12, 48);
    });
    style.setProperty("--columns", widths.map((ch) => `minmax(${ch}ch, ${ch}fr)`).join(" "));
    style.setProperty("--columns-width", `${widths.reduce((sum, ch) => sum + ch, 0)}ch`);
  }

  private renderRow(row: Row, index: number): HTMLElement {
    const cells = this.vars.map((name, column) => {
      const term = termOf(row, name);
      const parts = term ? renderTerm(term, { backend: this.backend }) : [];
      return h("div", { role: "gridcell", id: cellId(index, column) }, ...parts);
    });
    const number = h("div", { role: "rowheader", class: "number" }, String(index + 1));
    return h("div", { role: "row", "aria-rowindex": index + 2 }, number, ...cells);
  }

  private draw(): void {
    const { offset, height } = this.scroller;
    const first = Math.floor(offset / ROW_HEIGHT);
    const visible = this.rows.slice(first, first + Math.ceil(height / ROW_HEIGHT));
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

    const cell = this.cursorCell();
    this.element.querySelector(".cursor")?.classList.remove("cursor");
    cell?.classList.add("cursor");
    setAttributes(this.element, { "aria-activedescendant": cell?.id });
  }

  private cursorCell(): HTMLElement | null {
    return this.element.querySelector(`#${cellId(this.cursor.row, this.cursor.column)}`);
  }

  private cursorTerm(): Term | undefined {
    return termOf(this.rows[this.cursor.row] ?? {}, this.vars[this.cursor.column] ?? "");
  }

  private moveTo(wantedRow: number, wantedColumn: number): void {
    const row = clamp(wantedRow, HEADING_ROW, this.rows.length - 1);
    this.cursor = { row, column: clamp(wantedColumn, 0, this.vars.length - 1) };
    const { offset, height } = this.scroller;
    // The heading covers one row.
    this.scroller.scrollTo(clamp(offset, (row + 2) * ROW_HEIGHT - height, row * ROW_HEIGHT));
    const cell = this.cursorCell();
    if (!cell) return;
    const { scrollLeft, clientWidth } = this.element;
    const start = this.cursor.column === 0 ? 0 : cell.offsetLeft;
    const end = cell.offsetLeft + cell.offsetWidth;
    this.element.scrollLeft = Math.min(start, Math.max(scrollLeft, end - clientWidth));
  }

  private activate(): void {
    const name = this.vars[this.cursor.column] ?? "";
    const term = this.cursorTerm();
    if (this.cursor.row === HEADING_ROW) this.onSort(name);
    else if (term) openTerm(this.element, name, term);
  }

  private onClick({ target, detail }: MouseEvent): void {
    const cell = (target as Element).closest("[id^=cell_]");
    if (!cell) return;
    const [, row = 0, column = 0] = cell.id.split("_").map(Number);
    this.cursor = { row, column };
    this.draw();
    if (row === HEADING_ROW || (detail === 2 && !(target as Element).closest(".iri")))
      this.activate();
  }

  private onKey(event: KeyboardEvent): void {
    const { row, column } = this.cursor;
    const page = Math.max(1, Math.floor(this.scroller.height / ROW_HEIGHT) - 2);
    const moves: Record<string, [row: number, column: number]> = {
      ArrowUp: [row - 1, column],
      ArrowDown: [row + 1, column],
      ArrowLeft: [row, column - 1],
      ArrowRight: [row, column + 1],
      PageUp: [Math.max(0, row - page), column],
      PageDown: [row + page, column],
      Home: [0, column],
      End: [Infinity, column],
    };
    const move = moves[event.key];
    const modified = event.ctrlKey || event.metaKey;
    const term = this.cursorTerm();
    if (move) this.moveTo(...move);
    else if (event.key === "Enter" && !modified && term?.type === "uri") {
      explore(this.element, { iri: term.value, backend: this.backend });
    } else if ((event.key === "Enter" || event.key === " ") && !modified) this.activate();
    else if (event.key === "c" && modified && term && getSelection()?.isCollapsed) {
      // Where the browser refuses, the dialog has the value to select.
      Promise.resolve()
        .then(() => navigator.clipboard.writeText(bareValue(term)))
        .catch(() => this.activate());
    } else return;
    event.preventDefault();
  }
}
