import { explore } from "../explore/event.js";
import { copyRange } from "./copy.js";
import { followDrag } from "./drag.js";
import { HEADING_ROW, isOneCell } from "./selection.js";
import { ROW_HEIGHT, type Table } from "./table.js";
import { openTerm } from "./term.js";

const RESIZE_STEP = 32;

export interface TableActions {
  /** The backend at which an IRI is explored. */
  backend: string;
  sortBy: (name: string) => void;
  tell: (message: string) => void;
}

/** What the mouse and the keys do in a table. */
export class TableInput {
  constructor(
    private readonly table: Table,
    private readonly actions: TableActions,
  ) {
    const grid = table.element;
    grid.addEventListener("keydown", (event) => this.onKey(event));
    grid.addEventListener("pointerdown", (event) => this.onPointerDown(event));
    grid.addEventListener("click", (event) => this.onClick(event));
    grid.addEventListener("mousedown", (event) => {
      // The browser would select the text on the way.
      if (event.shiftKey) event.preventDefault();
    });
    // A link would take the focus with it when its row leaves the page.
    grid.addEventListener("focusin", () => grid.focus({ preventScroll: true }));
  }

  /** Sorts by a heading, or shows a whole value. */
  private open(): void {
    const { table } = this;
    const { cursor } = table.selection;
    const name = table.vars[cursor.column];
    const term = table.termAt(cursor);
    if (name === undefined) return;
    if (cursor.row === HEADING_ROW) this.actions.sortBy(name);
    else if (term) openTerm(table.element, name, term);
  }

  private get wholeRows(): { left: number; right: number } {
    return { left: 0, right: this.table.vars.length - 1 };
  }

  private get wholeColumns(): { top: number; bottom: number } {
    return { top: HEADING_ROW, bottom: this.table.rows.length - 1 };
  }

  private onPointerDown(event: PointerEvent): void {
    const { table } = this;
    const { element: grid, selection, scroller } = table;
    const cell = (event.target as Element).closest("[role=row] > div");
    if (!cell || event.button !== 0 || table.vars.length === 0) return;
    const place = table.placeAt(event.clientX, event.clientY);
    const isHeading = place.row === HEADING_ROW;
    const isRowNumber = cell.classList.contains("number");
    selection.moveTo(place, event.shiftKey && !isHeading);
    if (isRowNumber) selection.widen(this.wholeRows);
    if (isHeading && (isRowNumber || event.shiftKey)) selection.widen(this.wholeColumns);
    if (event.shiftKey) grid.focus({ preventScroll: true });
    table.drawSelection();
    // A finger scrolls.
    if (isHeading || event.pointerType === "touch") return;

    const { x, y } = grid.getBoundingClientRect();
    followDrag(grid, event, {
      origin: cell.getBoundingClientRect(),
      area: new DOMRect(x, y + ROW_HEIGHT, grid.clientWidth, grid.clientHeight - ROW_HEIGHT),
      reach: (x, y, scrollX, scrollY) => {
        grid.scrollLeft += scrollX;
        scroller.scrollTo(scroller.offset + scrollY);
        selection.moveTo(table.placeAt(x, y), true);
        if (isRowNumber) selection.widen(this.wholeRows);
        table.drawSelection();
      },
    });
  }

  private onClick({ target, detail, shiftKey }: MouseEvent): void {
    const cell = (target as Element).closest("[id^=cell_]");
    if (!cell || shiftKey) return;
    // A screen reader's click comes with no pointer.
    const [, row = 0, column = 0] = cell.id.split("_").map(Number);
    this.table.selection.moveTo({ row, column });
    this.table.drawSelection();
    if (row === HEADING_ROW || (detail === 2 && !(target as Element).closest(".iri"))) this.open();
  }

  private onKey(event: KeyboardEvent): void {
    if (event.altKey) return;
    const { table } = this;
    const { row, column } = table.selection.cursor;
    const isCommand = event.ctrlKey || event.metaKey;
    const step = isCommand ? Infinity : 1;
    const page = Math.max(1, Math.floor(table.scroller.height / ROW_HEIGHT) - 2);
    const moves: Record<string, [row: number, column: number]> = {
      ArrowUp: [isCommand ? 0 : row - 1, column],
      ArrowDown: [row + step, column],
      ArrowLeft: [row, column - step],
      ArrowRight: [row, column + step],
      PageUp: [Math.max(0, row - page), column],
      PageDown: [row + page, column],
      Home: [0, column],
      End: [Infinity, column],
    };
    const move = moves[event.key];
    if (move) table.moveTo(...move, event.shiftKey);
    else if (!(isCommand ? this.onCommand(event) : this.onPlainKey(event))) return;
    table.drawSelection();
    event.preventDefault();
  }

  /** Returns whether the key was taken. */
  private onCommand({ key, code, shiftKey }: KeyboardEvent): boolean {
    const { element, vars, rows, selection } = this.table;
    if (shiftKey || vars.length === 0) return false;
    // On a Cyrillic or Greek keyboard, the key's place counts.
    const letter = /^[ -~]/.test(key) ? key.toLowerCase() : code.replace("Key", "").toLowerCase();
    const hasMarkedText = isOneCell(selection.range) && Boolean(getSelection()?.toString());
    if (letter === "a") selection.widen({ ...this.wholeRows, ...this.wholeColumns });
    else if (letter === " ") selection.widen(this.wholeColumns);
    else if (letter === "c" && !hasMarkedText) {
      void copyRange(element, vars, rows, selection.range).then(this.actions.tell);
    } else return false;
    return true;
  }

  private onPlainKey({ key, shiftKey }: KeyboardEvent): boolean {
    const { element, selection, columns } = this.table;
    const { cursor } = selection;
    const term = this.table.termAt(cursor);
    if (key === "Enter" && term?.type === "uri") {
      explore(element, { iri: term.value, backend: this.actions.backend });
    } else if (key === " " && shiftKey) selection.widen(this.wholeRows);
    else if (key === "Enter" || key === " ") this.open();
    else if (key === "Escape" && !isOneCell(selection.range)) selection.moveTo(cursor);
    else if (key === "+") columns.resizeBy(cursor.column, RESIZE_STEP);
    else if (key === "-") columns.resizeBy(cursor.column, -RESIZE_STEP);
    else if (key === "=") columns.fit(cursor.column);
    else return false;
    return true;
  }
}
