import { IterMode, type Tree, type TreeCursor } from "@lezer/common";
import type { SparqlDocument } from "./document.js";
import type { Span } from "./span.js";

export interface Fold<Item> {
  /**
   * Called for each node after its children, whose items are `items[start]` and on. It may add to
   * them or replace them, and must look at nothing outside the node.
   */
  leave(node: TreeCursor, items: Item[], start: number, document: SparqlDocument): void;
  /** The item as it is when its text has moved by `distance`. */
  move(item: Item, distance: number): Item;
}

/** The `move` of items that are spans. */
export const moveSpan = <Item extends Span>(item: Item, distance: number): Item => ({
  ...item,
  from: item.from + distance,
  to: item.to + distance,
});

/** Longer runs of a repetition are rebalanced by most edits, so remembering them would not pay. */
const LONGEST_REMEMBERED_RUN = 4096;

interface Remembered<Item> {
  from: number;
  items: readonly Item[];
}

/** Most subtrees have no items, and share this. */
const NOTHING: Remembered<never> = { from: 0, items: [] };

/** Makes a function of a document that visits only the subtrees that the parser did not reuse. */
export function incrementalFold<Item>(fold: Fold<Item>): (document: SparqlDocument) => Item[] {
  const remembered = new WeakMap<Tree, Remembered<Item>>();

  function visit(cursor: TreeCursor, items: Item[], document: SparqlDocument): void {
    const { tree, from } = cursor;
    const known = tree && remembered.get(tree);
    if (known === NOTHING) return;
    if (known) {
      const distance = from - known.from;
      if (distance !== 0) known.items = known.items.map((item) => fold.move(item, distance));
      known.from = from;
      for (const item of known.items) items.push(item);
      return;
    }
    const start = items.length;
    if (cursor.firstChild()) {
      do visit(cursor, items, document);
      while (cursor.nextSibling());
      cursor.parent();
    }
    const { isAnonymous } = cursor.type;
    if (!isAnonymous) fold.leave(cursor, items, start, document);
    if (tree && (!isAnonymous || tree.length <= LONGEST_REMEMBERED_RUN)) {
      remembered.set(tree, items.length > start ? { from, items: items.slice(start) } : NOTHING);
    }
  }

  return (document) => {
    const items: Item[] = [];
    visit(document.tree.cursor(IterMode.IncludeAnonymous), items, document);
    return items;
  };
}

let slots = 0;

/** Computes something once for each version of a document. */
export function perVersion<Value>(
  compute: (document: SparqlDocument) => Value,
): (document: SparqlDocument) => Value {
  const slot = slots++;
  return (document) => (document.derived[slot] ??= { value: compute(document) }).value as Value;
}
