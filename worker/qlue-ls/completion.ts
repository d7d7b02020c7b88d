import type { Service } from "../service.js";

/**
 * Monaco asks again for an incomplete list only if that has an item, so `Ge` would never get to
 * `Germ`. An empty list gets one that Monaco's own filter hides, and that would change nothing.
 */
export const withLiveLists =
  (complete: Service["complete"]): Service["complete"] =>
  async (document, position, request) => {
    const list = await complete(document, position, request);
    if (!list.isIncomplete || list.items.length > 0) return list;
    const { lines, text } = document;
    const to = lines.offset(position);
    const before = text.slice(lines.start(lines.lineAt(to)), to);
    // Monaco filters by the text that an item replaces, unless that is blank.
    const last = /\S$/u.exec(before.trimEnd().slice(-2));
    if (!last) return list;
    const from = to - before.length + before.lastIndexOf(last[0]);
    const textEdit = lines.textEdit({ from, to, insert: text.slice(from, to) });
    return { ...list, items: [{ label: "…", filterText: " ", textEdit }] };
  };
