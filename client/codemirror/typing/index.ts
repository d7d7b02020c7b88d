// What a person types wins over anything that the editor has inserted by itself.
import { clearSnippet } from "@codemirror/autocomplete";
import { EditorSelection, type Extension, Prec, type Transaction } from "@codemirror/state";
import { type Command, EditorView, keymap } from "@codemirror/view";
import {
  breakLongString,
  deleteEmptyPair,
  longStringIndentation,
  typeBracket,
} from "./brackets.js";
import { automaticPairs } from "./closers.js";
import { endRests, giveWay, rests } from "./rests.js";

function makeRoom(view: EditorView, key: string): boolean {
  const { state } = view;
  const change = state.selection.ranges.length === 1 && !state.readOnly && giveWay(state, key);
  if (!change) return false;
  const selection = EditorSelection.cursor(change.from + change.insert.length);
  view.dispatch({
    changes: change,
    selection,
    effects: endRests.of(null),
    userEvent: "delete.rest",
  });
  clearSnippet(view);
  return true;
}

/** Passes a key through all input handlers, as if it were typed now. */
function retype(view: EditorView, key: string): void {
  const { state } = view;
  const { head } = state.selection.main;
  const insert = (): Transaction =>
    state.update(state.replaceSelection(key), { userEvent: "input.type", scrollIntoView: true });
  const handlers = state.facet(EditorView.inputHandler);
  if (!handlers.some((handle) => handle(view, head, head, key, insert))) view.dispatch(insert());
}

function handleInput(view: EditorView, from: number, to: number, key: string): boolean {
  const { selection, readOnly } = view.state;
  const isAtCursor = from === selection.main.from && to === selection.main.to;
  if (key.length !== 1 || !isAtCursor || readOnly || view.composing) return false;
  if (makeRoom(view, key)) {
    retype(view, key);
    return true;
  }
  const typed = from === to && selection.ranges.length === 1 && typeBracket(view.state, key);
  if (typed) view.dispatch(typed);
  return Boolean(typed);
}

const onEnter: Command = (view) => {
  makeRoom(view, "\n");
  return breakLongString(view);
};

/** Ahead of `closeBrackets` and the default keys, wherever those are in the configuration. */
export const typing: Extension = [
  automaticPairs,
  rests,
  longStringIndentation,
  Prec.high([
    EditorView.inputHandler.of(handleInput),
    keymap.of([
      { key: "Enter", run: onEnter, shift: onEnter },
      { key: "Backspace", run: deleteEmptyPair },
    ]),
  ]),
];
