// What comes with an accepted suggestion: a space, the ` .` after an object, the rest of a snippet.
// It gives way when the person types it too, or something that cannot stand beside it.
import {
  type ChangeDesc,
  type EditorState,
  StateEffect,
  StateField,
  type Transaction,
} from "@codemirror/state";
import type { Offsets } from "../positions.js";
import { contextAt } from "./context.js";

export interface Rest {
  from: number;
  to: number;
  /** What was accepted. */
  word: string;
  /** Its text before the cursor, or before the selected field. */
  lead: string;
  /** Where the part starts that the person has not reached yet. */
  ahead: number;
  /** The white space typed since. Null once anything else was typed, or the cursor was moved. */
  blanks: string | null;
}

interface Change extends Offsets {
  insert: string;
}

const MOST_RESTS = 20;
const OBJECT_SUFFIX = /^ \.\n[ \t]*$/;
/** These go on with a triple, or with its object, and cannot start one. */
const SUFFIX_RIVALS = ".;,~@^";
/** How else these keywords go on. Nobody who has seen their snippet starts with a space. */
const OTHER_CONTINUATIONS: Record<string, RegExp> = {
  SELECT: /^ [?$(DR]/i,
  ASK: /^ [WF]/i,
  CONSTRUCT: /^ [WF]/i,
  FILTER: /^ [\p{L}<]/u,
  HAVING: /^ [\p{L}<]/u,
  VALUES: /^ ?[($]/,
  ...Object.fromEntries(["LOAD", "ADD", "MOVE", "COPY"].map((word) => [word, /^ \p{L}/u])),
};

function mapRest(rest: Rest, changes: ChangeDesc): Rest {
  const from = changes.mapPos(rest.from, -1);
  const ahead = changes.mapPos(rest.ahead, 1);
  return { ...rest, from, ahead, to: Math.max(ahead, changes.mapPos(rest.to, -1)) };
}

/** With offsets in the text that its transaction leaves. */
export const addRest = StateEffect.define<Rest>({ map: mapRest });

/** The rest around the cursor has given way. */
export const endRests = StateEffect.define<null>();

function advance(rest: Rest, transaction: Transaction): Rest {
  const next = mapRest(rest, transaction.changes);
  const isOwn = transaction.isUserEvent("input") && !transaction.isUserEvent("input.automatic");
  transaction.changes.iterChanges((from, to, _start, end, inserted) => {
    const text = inserted.toString();
    if (to > rest.ahead && from < rest.to)
      next.ahead = Math.min(Math.max(next.ahead, end), next.to);
    if (isOwn && next.blanks !== null) next.blanks = text.trim() ? null : next.blanks + text;
  });
  const hasLeft = ["select", "undo", "redo"].some((event) => transaction.isUserEvent(event));
  if (hasLeft) next.blanks = null;
  // A `;` can never follow the suffix, so that still gives way after a slip and Backspace.
  if (rest.blanks !== null && OBJECT_SUFFIX.test(rest.lead)) next.blanks ??= "";
  if (transaction.effects.some((effect) => effect.is(endRests))) next.blanks = null;
  return next;
}

export const rests = StateField.define<readonly Rest[]>({
  create: () => [],
  update(known, transaction) {
    if (!transaction.docChanged && !transaction.selection) return known;
    const added = transaction.effects.flatMap((effect) => (effect.is(addRest) ? effect.value : []));
    return [...known.map((rest) => advance(rest, transaction)), ...added]
      .filter(({ blanks, ahead, to }) => blanks !== null || ahead < to)
      .slice(-MOST_RESTS);
  },
});

const withoutBlanks = (text: string): string => text.replace(/\s+/g, "");

/** Whether `key` shows that the person goes on right behind the accepted word. */
function isRival({ word, lead, blanks }: Rest, key: string, text: string): boolean {
  // Only a space, or only a line break.
  if (text.trim() === "") return key === text.charAt(0);
  if (OBJECT_SUFFIX.test(lead)) return SUFFIX_RIVALS.includes(key);
  if (lead.trim() === "") return false;
  const other = Object.hasOwn(OTHER_CONTINUATIONS, word) ? OTHER_CONTINUATIONS[word] : undefined;
  return key === lead.trim().charAt(0) || other?.test((blanks ?? "").charAt(0) + key) === true;
}

/** Takes back all of a rest of which nothing has been used. */
function retract(state: EditorState, rest: Rest, key: string): Change | null {
  const { from, to, lead, blanks } = rest;
  const cursor = state.selection.main.from;
  if (blanks === null || cursor < from || cursor > to) return null;
  if (withoutBlanks(state.sliceDoc(from, cursor)) !== withoutBlanks(lead)) return null;
  if (!isRival(rest, key, lead + state.sliceDoc(cursor, to))) return null;
  const keepsSpace = blanks === "" && lead.startsWith(" ") && !" \n,@^".includes(key);
  // Behind a suffix, all is the person's.
  return { from, to: OBJECT_SUFFIX.test(lead) ? cursor : to, insert: keepsSpace ? " " : blanks };
}

/** Up to the bracket that closes what the cursor is in, which is stepped over in its turn. */
function lengthWithin(text: string): number {
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[(){}]/g)) {
    depth += "({".includes(bracket) ? 1 : -1;
    if (depth < 0) return index;
  }
  return text.length;
}

/** Takes back what lies ahead, such as ` AS ?name`, once the person has typed its first token. */
function overtake(state: EditorState, { ahead, to }: Rest, key: string): Change | null {
  const { head, empty } = state.selection.main;
  if (!empty || head >= to || state.sliceDoc(head, Math.max(head, ahead)).trim()) return null;
  const text = state.sliceDoc(head, to);
  const [, token = ""] = /^\s*([A-Z]+\b|:=|[({])/.exec(text) ?? [];
  const before = state.sliceDoc(Math.max(0, head - 200), head);
  const endsWithToken = new RegExp(`[\\s)}>"']${token.replace("(", "\\(")}(\\s+.|\\W)$`, "i");
  const isTyped = token.length === 1 ? key === token : token && endsWithToken.test(before + key);
  if (!isTyped || contextAt(state, head) !== "code") return null;
  return { from: head, to: head + lengthWithin(text), insert: "" };
}

/** The change that makes room for `key`, if any is needed. */
export function giveWay(state: EditorState, key: string): Change | null {
  for (const rest of state.field(rests).toReversed()) {
    const change = retract(state, rest, key) ?? overtake(state, rest, key);
    if (change) return change;
  }
  return null;
}
