// Remembers what came with an accepted suggestion: a space, the ` .` after an object, the rest of a
// snippet. give-way.ts has the rules for taking it back.
import { type ChangeDesc, StateEffect, type Transaction } from "@codemirror/state";
import type { Offsets } from "../positions.js";
import { undoableList } from "./undoable.js";

/** The examples are for `BIND (‸1 AS ?name)`, where `from` is behind `BIND`. */
export interface Rest extends Offsets {
  /** `BIND` */
  accepted: string;
  /** ` (`: what was inserted before the cursor, or before the selected field. */
  beforeCursor: string;
  /** Where ` AS ?name)` starts, the part that the person has not reached yet. */
  unreachedFrom: number;
  /** The white space typed since. Null once anything else was typed, or the cursor was moved. */
  typedBlanks: string | null;
  /** `name`: the text of a field with which the snippet ends. */
  lastValue?: string;
  /** The quote that the person opened an accepted string with, and may yet close it with. */
  openQuote?: string;
  /** The language tag or datatype of an accepted string, which ends at `from`. */
  tag?: string;
  /** The brackets of `FILTER ()` have given way, and may be needed after all. */
  hasLostBrackets?: boolean;
}

const MOST_RESTS = 20;

export const isObjectSuffix = ({ beforeCursor }: Rest): boolean =>
  /^ \.\n[ \t]*$/.test(beforeCursor);

function mapRest(rest: Rest, changes: ChangeDesc): Rest {
  const from = changes.mapPos(rest.from, -1);
  const unreachedFrom = changes.mapPos(rest.unreachedFrom, 1);
  return { ...rest, from, unreachedFrom, to: Math.max(unreachedFrom, changes.mapPos(rest.to, -1)) };
}

/** With offsets in the text that its transaction leaves. */
export const addRest = StateEffect.define<Rest>({ map: mapRest });
export const removeRest = StateEffect.define<Rest>();

function restAfter(transaction: Transaction, rest: Rest): Rest {
  const next = mapRest(rest, transaction.changes);
  const isTyped = transaction.isUserEvent("input") && !transaction.isUserEvent("input.automatic");
  transaction.changes.iterChanges((from, to, _start, end, inserted) => {
    const text = inserted.toString();
    if (to > rest.unreachedFrom && from < rest.to)
      next.unreachedFrom = Math.min(Math.max(next.unreachedFrom, end), next.to);
    if (isTyped && next.typedBlanks !== null)
      next.typedBlanks = text.trim() ? null : next.typedBlanks + text;
  });
  const hasLeft = ["select", "undo", "redo"].some((event) => transaction.isUserEvent(event));
  if (hasLeft) next.typedBlanks = null;
  // A `;` can never follow the suffix, so that still gives way after a slip and Backspace.
  if (isObjectSuffix(rest)) next.typedBlanks ??= "";
  return next;
}

const canStillMatter = (rest: Rest): boolean =>
  rest.typedBlanks !== null || rest.unreachedFrom < rest.to || rest.hasLostBrackets === true;

export const rests = undoableList<Rest>((known, transaction) => {
  const { docChanged, selection, effects } = transaction;
  if (!docChanged && !selection) return known;
  const kept = known
    .filter((rest) => !effects.some((effect) => effect.is(removeRest) && effect.value === rest))
    .map((rest) => restAfter(transaction, rest));
  const added = effects.flatMap((effect) => (effect.is(addRest) ? effect.value : []));
  return [...kept, ...added].filter(canStillMatter).slice(-MOST_RESTS);
});
