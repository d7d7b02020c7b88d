import { completionStatus } from "@codemirror/autocomplete";
import { type ChangeSet, type Extension, Transaction } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { refreshCompletion } from "./completion/request.js";
import { correctsLayout } from "./format.js";
import { changesOf, keepingCursorBehind } from "./positions.js";
import { type EditorSession, requireSession } from "./session.js";
import { addedDeclarations, supersededDeclarations } from "./typing/declarations.js";

function deletesAt(changes: ChangeSet, offset: number): boolean {
  let found = false;
  changes.iterChangedRanges((from, to) => (found ||= from < offset && offset <= to));
  return found;
}

/**
 * Text that the page has loaded, or taken over from another window, is not ours to change. After
 * an undo, an edit would bring back what was undone, and empty the redo history.
 */
const isOwnEditing = (transaction: Transaction): boolean =>
  transaction.annotation(Transaction.userEvent) !== undefined &&
  !transaction.annotation(Transaction.remote) &&
  !transaction.isUserEvent("undo") &&
  !transaction.isUserEvent("redo");

/** Applies the PREFIX lines that the server adds or removes by itself, each as an undo step. */
class AutomaticEdits {
  readonly destroy: () => void;
  private readonly session: EditorSession;
  private followsOwnEditing = false;

  constructor(private readonly view: EditorView) {
    this.session = requireSession(view);
    this.destroy = this.session.client.onEdit((edit) =>
      this.apply(changesOf(view.state.doc, this.session.editsIn(edit))),
    );
  }

  update({ transactions }: ViewUpdate): void {
    const last = transactions.findLast(
      (made) => made.docChanged && !made.annotation(correctsLayout),
    );
    if (!last) return;
    this.followsOwnEditing = isOwnEditing(last);
    // No transaction may start during an update.
    queueMicrotask(
      () => this.session.isAttached && this.apply(supersededDeclarations(this.view.state)),
    );
  }

  private apply(changes: ChangeSet): boolean {
    const { view } = this;
    const { state } = view;
    if (!this.followsOwnEditing || state.readOnly || view.composing) return false;
    // A declaration that is being written is unused so far, but not unwanted.
    if (changes.empty || deletesAt(changes, state.selection.main.head)) return false;

    const wasCompleting = completionStatus(state) !== null;
    view.dispatch({ ...keepingCursorBehind(state, changes), userEvent: "input.automatic" });
    // The suggestions on show would add the same PREFIX line again.
    if (wasCompleting) refreshCompletion(view);
    return true;
  }
}

export const automaticEdits: Extension = [ViewPlugin.fromClass(AutomaticEdits), addedDeclarations];
