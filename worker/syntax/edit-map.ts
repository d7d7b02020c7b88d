import { byPosition, type Edit, firstIndex, type Span } from "./span.js";

/** Converts offsets in an edited text to those of the text before the edits. */
export class EditMap {
  /** Where each edit's new text lies, and what it replaced. */
  private readonly changes: (Span & { replaced: Span })[];

  constructor(edits: readonly Edit[]) {
    let shift = 0;
    this.changes = edits.toSorted(byPosition).map((edit) => {
      const from = edit.from + shift;
      shift += edit.insert.length - (edit.to - edit.from);
      return { from, to: from + edit.insert.length, replaced: edit };
    });
  }

  isNew(offset: number): boolean {
    const change = this.changes[firstIndex(this.changes, ({ from }) => from > offset) - 1];
    return change !== undefined && offset < change.to;
  }

  /** New text stands for all that it replaced. */
  original({ from, to }: Span): Span {
    const { changes } = this;
    if (to < (changes[0]?.from ?? Infinity)) return { from, to };
    const first = changes[firstIndex(changes, (change) => change.from > from) - 1];
    const last = changes[firstIndex(changes, (change) => change.from >= to) - 1];
    const start = !first
      ? from
      : from < first.to
        ? first.replaced.from
        : first.replaced.to + from - first.to;
    const end = last ? last.replaced.to + Math.max(0, to - last.to) : to;
    return { from: start, to: Math.max(start, end) };
  }
}
