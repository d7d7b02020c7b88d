import { StateField, type Text, type Transaction } from "@codemirror/state";

const MOST_VERSIONS = 1000;

/**
 * A list of things in the text. When undo or redo brings back an earlier text, that text's list
 * comes back too. Going by the text needs nothing of the page's history extension.
 */
export function undoableList<Item>(
  update: (items: readonly Item[], transaction: Transaction) => readonly Item[],
): StateField<readonly Item[]> {
  const versions = StateField.define<{ doc: Text; items: readonly Item[] }[]>({
    create: () => [],
    update: (earlier, { docChanged, startState }) =>
      docChanged
        ? [...earlier.slice(-MOST_VERSIONS), { doc: startState.doc, items: startState.field(list) }]
        : earlier,
  });
  const list: StateField<readonly Item[]> = StateField.define<readonly Item[]>({
    create: () => [],
    update(items, transaction) {
      const isHistory = transaction.isUserEvent("undo") || transaction.isUserEvent("redo");
      const earlier = isHistory ? transaction.startState.field(versions) : [];
      const restored = earlier.findLast(({ doc }) => doc.eq(transaction.newDoc));
      return restored?.items ?? update(items, transaction);
    },
    provide: () => versions,
  });
  return list;
}
