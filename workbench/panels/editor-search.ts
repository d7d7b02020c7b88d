import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

const likeOtherControls = EditorView.theme({
  ".cm-panel.cm-search": { padding: "4px 32px 2px 12px", fontSize: "12.5px" },
  ".cm-panel.cm-search :is(.cm-textfield, .cm-button)": {
    padding: "2px 8px",
    border: "1px solid var(--control-line)",
    borderRadius: "6px",
    background: "var(--surface)",
    color: "inherit",
    fontSize: "inherit",
  },
  ".cm-panel.cm-search label": {
    display: "inline-flex",
    alignItems: "center",
    fontSize: "inherit",
    verticalAlign: "middle",
  },
  ".cm-panel.cm-search [name=close]": {
    top: "2px",
    width: "28px",
    color: "inherit",
    fontSize: "18px",
  },
});

export const search: Extension = [
  highlightSelectionMatches(),
  keymap.of(searchKeymap),
  likeOtherControls,
];
