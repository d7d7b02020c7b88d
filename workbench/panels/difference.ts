import type { ChangeSpec } from "@codemirror/state";

/** The one change that turns `from` into `to`, and leaves their common start and end in place. */
export function changeBetween(from: string, to: string): ChangeSpec {
  const shorter = Math.min(from.length, to.length);
  let start = 0;
  while (start < shorter && from[start] === to[start]) start++;
  let end = 0;
  while (start + end < shorter && from.at(-1 - end) === to.at(-1 - end)) end++;
  // A character of two code units is replaced whole.
  if (/[\uD800-\uDBFF]/.test(from.charAt(start - 1))) start--;
  if (/[\uDC00-\uDFFF]/.test(from.charAt(from.length - end))) end--;
  return { from: start, to: from.length - end, insert: to.slice(start, to.length - end) };
}
