// Enter takes the selected suggestion and no other, so the list always shows what it will do.
// CodeMirror selects the first row of each list. That stays so for the page's own sources.
import {
  completionKeymap,
  completionStatus,
  currentCompletions,
  selectedCompletion,
  setSelectedCompletion,
} from "@codemirror/autocomplete";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { isOption, type Option } from "./options.js";

/** False if the page binds the keys of the list itself, wherever it said `defaultKeymap: false`. */
export const hasDefaultKeys = (state: EditorState): boolean =>
  state.facet(keymap).includes(completionKeymap);

function staysSelected(state: EditorState, option: Option): boolean {
  if (option.wasAskedFor) return true;
  if (!state.selection.main.empty) return false;
  // A key of the page can only take a row that is selected.
  return hasDefaultKeys(state) ? option.isUnfinished : option.suggestion.term !== "";
}

/** While a list waits for its next answer, Enter is a new line. */
const deselectOnEdit = EditorState.transactionExtender.of(({ docChanged, startState }) =>
  docChanged && isOption(selectedCompletion(startState))
    ? { effects: setSelectedCompletion(-1) }
    : null,
);

/** The label that the person has moved to, which stays selected when more rows arrive. */
const choice = ViewPlugin.define(() => ({
  label: undefined as string | undefined,
  update({ state, startState, docChanged, selectionSet }: ViewUpdate) {
    const selected = selectedCompletion(state);
    const isSameList = currentCompletions(state) === currentCompletions(startState);
    if (docChanged || selectionSet || !completionStatus(state)) this.label = undefined;
    else if (isSameList && selected !== selectedCompletion(startState))
      this.label = selected?.label;
  },
}));

const correctSelection = EditorView.updateListener.of(({ view, state, startState }) => {
  if (currentCompletions(state) === currentCompletions(startState)) return;
  const chosen = view.plugin(choice)?.label;
  const index = currentCompletions(view.state).findIndex(({ label }) => label === chosen);
  const selected = selectedCompletion(view.state);
  if (index >= 0 || (isOption(selected) && !staysSelected(view.state, selected))) {
    view.dispatch({ effects: setSelectedCompletion(index) });
  }
});

export const selection: Extension = [deselectOnEdit, choice, correctSelection];
