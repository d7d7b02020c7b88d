// For a moment after a list opens, CodeMirror passes on its keys, although a row shows as selected.
// Setting `interactionDelay` would clash with a page that sets it too, so these keys step in.
import {
  acceptCompletion,
  currentCompletions,
  selectedCompletion,
  selectedCompletionIndex,
  setSelectedCompletion,
} from "@codemirror/autocomplete";
import { type Extension, Prec } from "@codemirror/state";
import { type Command, keymap } from "@codemirror/view";
import { isOption } from "./options.js";
import { hasDefaultKeys } from "./selection.js";

export const acceptAtOnce: Command = (view) => {
  if (acceptCompletion(view)) return true;
  const option = selectedCompletion(view.state);
  if (view.state.readOnly || !isOption(option) || typeof option.apply !== "function") return false;
  option.apply(view, option, option.suggestion.from, view.state.selection.main.head);
  return true;
};

const move =
  (step: 1 | -1): Command =>
  (view) => {
    const { length } = currentCompletions(view.state);
    if (length === 0 || !hasDefaultKeys(view.state)) return false;
    const index = selectedCompletionIndex(view.state) ?? (step > 0 ? -1 : 0);
    view.dispatch({ effects: setSelectedCompletion((index + step + length) % length) });
    return true;
  };

/** Behind CodeMirror's own keys of the list, and before all others. */
export const keysAtOnce: Extension = Prec.highest(
  keymap.of([
    { key: "Enter", run: (view) => hasDefaultKeys(view.state) && acceptAtOnce(view) },
    { key: "ArrowDown", run: move(1) },
    { key: "ArrowUp", run: move(-1) },
  ]),
);
