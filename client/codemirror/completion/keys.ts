// Enter takes the selected suggestion and no other, so the list always shows what it will do.
// Tab takes the selected or the first one.
import {
  acceptCompletion,
  type Completion,
  completionStatus,
  currentCompletions,
  nextSnippetField,
  selectedCompletion,
  setSelectedCompletion,
} from "@codemirror/autocomplete";
import { EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Option } from "./options.js";

const ENDS_IN_NAME = /[\p{L}\p{M}:]$/u;

/** While a list waits for its next answer, Enter is a new line. */
const deselectOnEdit = EditorState.transactionExtender.of(({ docChanged, startState }) =>
  docChanged && selectedCompletion(startState) ? { effects: setSelectedCompletion(-1) } : null,
);

function takeSelectedOrFirst(view: EditorView): void {
  if (!selectedCompletion(view.state)) view.dispatch({ effects: setSelectedCompletion(0) });
  const { doc } = view.state;
  // In `BIND (?x‸ AS ?name)` the suggestion `?x` adds nothing, and Tab was meant for the snippet.
  if (acceptCompletion(view) && view.state.doc.eq(doc)) nextSnippetField(view);
}

class Chooser {
  /** The item that we selected, as opposed to the person. */
  private preselected: Completion | undefined;
  /** Tab came before the suggestions did. */
  private isTabWaiting = false;

  constructor(private readonly view: EditorView) {}

  update({ docChanged, selectionSet, focusChanged, transactions }: ViewUpdate): void {
    const isOurs = transactions.every((transaction) => transaction.isUserEvent("input.automatic"));
    if (focusChanged || ((docChanged || selectionSet) && !isOurs)) this.isTabWaiting = false;
  }

  /** Runs after each update, when transactions are allowed again. */
  react({ state, startState }: ViewUpdate, preselects: boolean): void {
    const { view } = this;
    if (state !== view.state) return;
    const options = currentCompletions(state) as readonly Partial<Option>[];
    if (this.isTabWaiting && completionStatus(state) !== "pending") {
      // An automatic edit closes the list for an instant.
      if (!state.doc.eq(startState.doc)) return;
      this.isTabWaiting = false;
      if (options.length > 0) takeSelectedOrFirst(view);
    } else if (preselects && options[0]?.takesEnter && options !== currentCompletions(startState)) {
      const selected = selectedCompletion(state);
      if (selected && selected !== this.preselected) return;
      this.preselected = currentCompletions(state)[0];
      view.dispatch({ effects: setSelectedCompletion(0) });
    }
  }

  onTab(): boolean {
    const { view } = this;
    const { state } = view;
    if (currentCompletions(state).length > 0) {
      this.isTabWaiting = false;
      takeSelectedOrFirst(view);
      return true;
    }
    const { head } = state.selection.main;
    const isExpected =
      view.contentDOM.hasAttribute("aria-controls") ||
      ENDS_IN_NAME.test(state.sliceDoc(Math.max(0, head - 2), head));
    // A second Tab does not wait, so a slow endpoint cannot trap the focus.
    this.isTabWaiting = !this.isTabWaiting && isExpected && completionStatus(state) === "pending";
    return this.isTabWaiting;
  }
}

const chooser = ViewPlugin.fromClass(Chooser);

export function completionKeys(preselects: boolean, bindsTab: boolean): Extension {
  const onTab = (view: EditorView): boolean => view.plugin(chooser)?.onTab() ?? false;
  return [
    chooser,
    deselectOnEdit,
    EditorView.updateListener.of((update) =>
      update.view.plugin(chooser)?.react(update, preselects),
    ),
    Prec.highest(keymap.of(bindsTab ? [{ key: "Tab", run: onTab }] : [])),
  ];
}
