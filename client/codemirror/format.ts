import { ChangeSet, Transaction } from "@codemirror/state";
import { type Command, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { TextEdit } from "vscode-languageserver-protocol";
import { changesOf, keepingCursorBehind, positionOf } from "./positions.js";
import { editingCommand, formattingOptions, requireSession } from "./session.js";

export const formatDocument: Command = editingCommand(async (session) => {
  const edits = await session.requestCurrent<TextEdit[]>("textDocument/formatting", (state) => ({
    options: formattingOptions(state),
  }));
  if (edits) session.apply(edits, "format");
});

/** The key that a transaction stands for. Enter also inserts the editor's own indentation. */
function typedKey(transaction: Transaction): string | undefined {
  const event = transaction.annotation(Transaction.userEvent);
  const isTyped = event === "input.type";
  if ((!isTyped && event !== "input") || transaction.newSelection.ranges.length > 1) return;

  let text = "";
  transaction.changes.iterChanges((_fromA, _toA, _fromB, _toB, inserted) => {
    text += inserted.toString();
  });
  if (text.startsWith("\n") && text.trim() === "") return "\n";
  return isTyped ? text : undefined;
}

function onlyInserts(changes: ChangeSet): boolean {
  let inserts = true;
  changes.iterChangedRanges((from, to) => (inserts &&= from === to));
  return inserts;
}

/** Lets the server correct the layout after Enter, `;` and `.`. Typing never waits for it. */
class OnTypeFormatter {
  /** For each open request, what has been typed since it was sent. */
  private readonly open = new Set<{ typedSince: ChangeSet }>();

  constructor(private readonly view: EditorView) {}

  update({ docChanged, changes, transactions }: ViewUpdate): void {
    if (!docChanged) return;
    for (const request of this.open) request.typedSince = request.typedSince.compose(changes);

    const last = transactions.at(-1);
    const key = last && typedKey(last);
    const provider = requireSession(this.view).capabilities.documentOnTypeFormattingProvider;
    if (key === "\n" || (key && provider?.moreTriggerCharacter?.includes(key))) {
      // Without an answer, the editor's own indentation stays.
      this.format(key).catch(() => {});
    }
  }

  private async format(ch: string): Promise<void> {
    const { view } = this;
    const { state } = view;
    const session = requireSession(view);
    const request = { typedSince: ChangeSet.empty(state.doc.length) };
    this.open.add(request);
    const edits = await session
      .request<TextEdit[] | null>("textDocument/onTypeFormatting", {
        ch,
        position: positionOf(state.doc, state.selection.main.head),
        options: formattingOptions(state),
      })
      .finally(() => this.open.delete(request));
    if (!edits?.length || !session.isAttached || !onlyInserts(request.typedSince)) return;

    const changes = changesOf(state.doc, edits).map(request.typedSince, true);
    // With no user event of its own, the change joins the keystroke's undo step.
    view.dispatch({ ...keepingCursorBehind(view.state, changes), scrollIntoView: true });
  }
}

export const formatOnType = ViewPlugin.fromClass(OnTypeFormatter);
