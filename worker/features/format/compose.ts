import { applyEdits, type Edit } from "../../syntax/span.js";

const growth = ({ from, to, insert }: Edit): number => insert.length - (to - from);

/**
 * Edits of the original text that do what `first` and then `second` do. `middle` is the text
 * between the two steps. Both lists are in text order; edits that touch each other become one.
 */
export function composeEdits(
  first: readonly Edit[],
  middle: string,
  second: readonly Edit[],
): Edit[] {
  const composed: Edit[] = [];
  let [i, j] = [0, 0];
  // How far the edits of `first` before `i` have moved the text.
  let shift = 0;
  const startOfFirst = (): number => (first[i]?.from ?? Infinity) + shift;
  const startOfSecond = (): number => second[j]?.from ?? Infinity;

  while (i < first.length || j < second.length) {
    const start = Math.min(startOfFirst(), startOfSecond());
    const from = start - shift;
    const within: Edit[] = [];
    let end = start;
    while (Math.min(startOfFirst(), startOfSecond()) <= end) {
      if (startOfFirst() <= end) {
        const edit = first[i++] as Edit;
        shift += growth(edit);
        end = Math.max(end, edit.to + shift);
      } else {
        const edit = second[j++] as Edit;
        within.push({ from: edit.from - start, to: edit.to - start, insert: edit.insert });
        end = Math.max(end, edit.to);
      }
    }
    composed.push({ from, to: end - shift, insert: applyEdits(middle.slice(start, end), within) });
  }
  return composed;
}
