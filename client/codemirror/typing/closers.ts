// Remembers the closing brackets and quotes that the editor has inserted by itself.
import { MapMode, StateEffect, type Transaction } from "@codemirror/state";
import { undoableList } from "./undoable.js";

/** The offsets of two characters. The second was not typed. */
export interface Pair {
  open: number;
  close: number;
}

export const CLOSER_OF: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
export const isQuote = (key: string): boolean => key === '"' || key === "'";

const MOST_PAIRS = 200;

/** With offsets in the text that its transaction leaves. */
export const addPairs = StateEffect.define<Pair[]>({
  map: (pairs, changes) =>
    pairs.map(({ open, close }) => ({
      open: changes.mapPos(open, 1),
      close: changes.mapPos(close, 1),
    })),
});

/** What CodeMirror's `closeBrackets`, which forgets them at the end of the line, has just closed. */
function closedBy(transaction: Transaction): Pair[] {
  if (!transaction.isUserEvent("input.type")) return [];
  const { newDoc, newSelection, changes } = transaction;
  const pairs: Pair[] = [];
  changes.iterChangedRanges((_fromA, _toA, start, end) => {
    const range = newSelection.ranges.find(({ to }) => start <= to && to < end);
    if (!range) return;
    const open = range.from - 1;
    const opener = newDoc.sliceString(open, range.from);
    const closer = isQuote(opener) ? opener : CLOSER_OF[opener];
    for (let close = range.to; close < end; close++) {
      if (newDoc.sliceString(close, close + 1) === closer) pairs.push({ open, close });
    }
  });
  return pairs;
}

export const automaticPairs = undoableList<Pair>((pairs, transaction) => {
  if (!transaction.docChanged) return pairs;
  const map = (offset: number): number | null =>
    transaction.changes.mapPos(offset, 1, MapMode.TrackAfter);
  const kept = pairs.flatMap((pair) => {
    const [open, close] = [map(pair.open), map(pair.close)];
    return open === null || close === null ? [] : { open, close };
  });
  const added = transaction.effects.flatMap((effect) => (effect.is(addPairs) ? effect.value : []));
  return [...kept, ...closedBy(transaction), ...added].slice(-MOST_PAIRS);
});

/** The brackets and quotes of a snippet at `offset` that close at or after `cursor`. */
export function pairsIn(text: string, offset: number, cursor: number): Pair[] {
  const open: { at: number; closer: string }[] = [];
  const pairs: Pair[] = [];
  for (const { 0: mark, index } of text.matchAll(/[()[\]{}<>"]/g)) {
    const closer = { ...CLOSER_OF, "<": ">", '"': '"' }[mark];
    const innermost = open.at(-1);
    if (innermost?.closer === mark) {
      open.pop();
      pairs.push({ open: innermost.at, close: offset + index });
    } else if (closer) open.push({ at: offset + index, closer });
  }
  return pairs.filter(({ close }) => close >= cursor);
}
