// CodeMirror's basicSetup, except that its search is fetched when first needed.
import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from "@codemirror/language";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { crosshairCursor, dropCursor, EditorView, highlightActiveLine } from "@codemirror/view";
import { highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { rectangularSelection, runScopeHandlers } from "@codemirror/view";
import { minimalSetup } from "codemirror";
import { openWhenLoaded } from "./lazy.js";

const SEARCH_KEYS = ["Mod-f", "F3", "Shift-F3", "Mod-g", "Mod-Alt-g", "Mod-Shift-l", "Mod-d"];
const searching = new Compartment();
const loadSearch = (): Promise<{ search: Extension }> => import("./editor-search.js");

function install(view: EditorView, search: Extension): void {
  if (searching.get(view.state) === search) return;
  view.dispatch({ effects: searching.reconfigure(search) });
}

const lastKeys = new WeakMap<EditorView, KeyboardEvent>();

function replayWithSearch(view: EditorView): boolean {
  const event = lastKeys.get(view);
  openWhenLoaded(view.dom, "The search", loadSearch(), ({ search }) => {
    // Unlike the element's own, this puts the cursor back too.
    view.focus();
    install(view, search);
    if (event) runScopeHandlers(view, event, "editor");
  });
  return true;
}

const untilLoaded: Extension = [
  keymap.of(SEARCH_KEYS.map((key) => ({ key, run: replayWithSearch }))),
  // It also marks the other occurrences of what is selected.
  EditorView.updateListener.of(({ view, state, selectionSet }) => {
    if (!selectionSet || state.selection.main.empty) return;
    loadSearch().then(
      ({ search }) => install(view, search),
      () => {},
    );
  }),
];

export const editorSetup: Extension = [
  EditorView.domEventObservers({ keydown: (event, view) => void lastKeys.set(view, event) }),
  lineNumbers(),
  highlightActiveLineGutter(),
  foldGutter(),
  dropCursor(),
  EditorState.allowMultipleSelections.of(true),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  autocompletion(),
  rectangularSelection(),
  crosshairCursor(),
  highlightActiveLine(),
  keymap.of(closeBracketsKeymap),
  minimalSetup,
  searching.of(untilLoaded),
  keymap.of(foldKeymap),
];
