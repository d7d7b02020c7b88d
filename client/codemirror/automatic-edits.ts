import { completionStatus, startCompletion } from "@codemirror/autocomplete";
import type { ChangeSet } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { WorkspaceEdit } from "vscode-languageserver-protocol";
import { changesOf, keepingCursorBehind } from "./positions.js";
import { type EditorSession, requireSession } from "./session.js";

function deletesAt(changes: ChangeSet, offset: number): boolean {
  let found = false;
  changes.iterChangedRanges((from, to) => (found ||= from < offset && offset <= to));
  return found;
}

/** Applies the PREFIX lines that the server adds or removes by itself, each as an undo step. */
class AutomaticEdits {
  readonly destroy: () => void;
  private readonly session: EditorSession;
  private isUndoing = false;

  constructor(private readonly view: EditorView) {
    this.session = requireSession(view);
    this.destroy = this.session.client.onEdit((edit) => this.apply(edit));
  }

  update({ transactions }: ViewUpdate): void {
    const last = transactions.findLast((transaction) => transaction.docChanged);
    if (last) this.isUndoing = last.isUserEvent("undo") || last.isUserEvent("redo");
  }

  private apply(edit: WorkspaceEdit): boolean {
    const { view } = this;
    const { state } = view;
    // After an undo, the edit would bring back what was undone, and empty the redo history.
    if (this.isUndoing || state.readOnly || view.composing) return false;
    const changes = changesOf(state.doc, this.session.editsIn(edit));
    // A declaration that is being written is unused so far, but not unwanted.
    if (changes.empty || deletesAt(changes, state.selection.main.head)) return false;

    const wasCompleting = completionStatus(state) !== null;
    view.dispatch({ ...keepingCursorBehind(state, changes), userEvent: "input.automatic" });
    // The suggestions on show would add the same PREFIX line again.
    if (wasCompleting) startCompletion(view);
    return true;
  }
}

export const automaticEdits = ViewPlugin.fromClass(AutomaticEdits);
