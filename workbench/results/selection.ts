export const HEADING_ROW = -1;

export interface Place {
  row: number;
  column: number;
}

/** All four bounds are inside it. */
export interface CellRange {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

const between = (a: Place, b: Place): CellRange => ({
  top: Math.min(a.row, b.row),
  bottom: Math.max(a.row, b.row),
  left: Math.min(a.column, b.column),
  right: Math.max(a.column, b.column),
});

export const isOneCell = ({ top, bottom, left, right }: CellRange): boolean =>
  top === bottom && left === right;

/** The table's cursor, and the cells that are selected. It outlives the rows' elements. */
export class Selection {
  cursor: Place = { row: 0, column: 0 };
  private anchor = this.cursor;
  range = between(this.anchor, this.cursor);

  moveTo(place: Place, extend = false): void {
    this.cursor = place;
    if (!extend) this.anchor = place;
    this.range = between(this.anchor, place);
  }

  /** Widens the range, as to whole rows, and leaves the cursor where it is. */
  widen(bounds: Partial<CellRange>): void {
    this.range = { ...this.range, ...bounds };
  }

  has(row: number, column: number): boolean {
    const { top, bottom, left, right } = this.range;
    return row >= top && row <= bottom && column >= left && column <= right;
  }
}
