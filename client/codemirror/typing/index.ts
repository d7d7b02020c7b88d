// What a person types wins over anything that the editor has inserted by itself.
import { clearSnippet } from "@codemirror/autocomplete";
import { type Extension, Prec, type Transaction } from "@codemirror/state";
import { type Command, EditorView, keymap } from "@codemirror/view";
import {
  breakLongString,
  deleteEmptyPair,
  longStringIndentation,
  typeBracket,
} from "./brackets.js";
import { automaticPairs } from "./closers.js";
import { giveWay, type Room } from "./give-way.js";
import { rests } from "./rests.js";

function makeRoom(view: EditorView, input: string): Room | null {
  const { selection, readOnly } = view.state;
  if (selection.ranges.length > 1 || readOnly || view.composing) return null;
  const room = giveWay(view.state, input);
  if (!room) return null;
  view.dispatch({ ...room, userEvent: "delete.rest" });
  if (!room.isInputThere) clearSnippet(view);
  return room;
}

/** Passes text through all input handlers, as if it were typed now. */
function retype(view: EditorView, input: string): void {
  const { state } = view;
  const { head } = state.selection.main;
  const insert = (): Transaction =>
    state.update(state.replaceSelection(input), { userEvent: "input.type", scrollIntoView: true });
  const handlers = state.facet(EditorView.inputHandler);
  if (!handlers.some((handle) => handle(view, head, head, input, insert))) view.dispatch(insert());
}

function handleInput(view: EditorView, from: number, to: number, input: string): boolean {
  const { selection, readOnly } = view.state;
  const isAtCursor = from === selection.main.from && to === selection.main.to;
  if (!input || !isAtCursor || readOnly || view.composing) return false;
  const room = makeRoom(view, input);
  if (room) {
    if (!room.isInputThere) retype(view, input);
    return true;
  }
  const isKey = input.length === 1 && from === to && selection.ranges.length === 1;
  const typed = isKey && typeBracket(view.state, input);
  if (typed) view.dispatch(typed);
  return Boolean(typed);
}

/** Enter on the selected `10` of `LIMIT 10` agrees with it. */
function keepLastValue(view: EditorView): void {
  const { state } = view;
  const { from, to } = state.selection.main;
  const rest = state
    .field(rests)
    .findLast((rest) => to <= rest.to && rest.to <= to + 1 && rest.lastValue);
  if (rest?.lastValue !== state.sliceDoc(from, to)) return;
  view.dispatch({ selection: { anchor: rest.to } });
  clearSnippet(view);
}

const onEnter: Command = (view) => {
  keepLastValue(view);
  makeRoom(view, "\n");
  return breakLongString(view);
};

/** The text around a dead key must not change before it is done, and a paste passes no handler. */
function makeRoomAfterwards(_event: Event, view: EditorView): void {
  setTimeout(() => view.state.field(rests, false) && makeRoom(view, ""));
}

/** Ahead of `closeBrackets` and the default keys, wherever those are in the configuration. */
export const typing: Extension = [
  automaticPairs,
  rests,
  longStringIndentation,
  EditorView.domEventObservers({ compositionend: makeRoomAfterwards, paste: makeRoomAfterwards }),
  Prec.high([
    EditorView.inputHandler.of(handleInput),
    keymap.of([
      { key: "Enter", run: onEnter, shift: onEnter },
      { key: "Backspace", run: deleteEmptyPair },
    ]),
  ]),
];
