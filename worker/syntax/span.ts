/** UTF-16 offsets into a document. A Lezer `SyntaxNode` is one too. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** Replaces a span of the text. */
export interface Edit extends Span {
  readonly insert: string;
}

/** Both ends count, because a cursor touches the token on either side of it. */
export const touches = (span: Span, offset: number): boolean =>
  span.from <= offset && offset <= span.to;

export const contains = (outer: Span, inner: Span): boolean =>
  outer.from <= inner.from && inner.to <= outer.to;

export const overlaps = (a: Span, b: Span): boolean => a.from <= b.to && b.from <= a.to;

/** Whether edits of these two spans would be in each other's way. */
export const collide = (a: Span, b: Span): boolean =>
  a.from === b.from || (a.from < b.to && b.from < a.to);

export const byPosition = (a: Span, b: Span): number => a.from - b.from || a.to - b.to;

/** Applies edits that do not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const { from, to, insert } of edits.toSorted(byPosition)) {
    result += text.slice(copied, from) + insert;
    copied = to;
  }
  return result + text.slice(copied);
}

/** The first index whose item passes `test`, in a list where all that fail come first. */
export function firstIndex<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle] as Item)) high = middle;
    else low = middle + 1;
  }
  return low;
}
