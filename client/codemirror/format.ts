import { completionStatus } from "@codemirror/autocomplete";
import {
  Annotation,
  ChangeSet,
  type Extension,
  Prec,
  type StateEffect,
  Transaction,
} from "@codemirror/state";
import { type Command, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { TextEdit } from "vscode-languageserver-protocol";
import { refreshCompletion } from "./completion/request.js";
import { changesOf, keepingCursorBehind, positionOf } from "./positions.js";
import { editingCommand, formattingOptions, requireSession } from "./session.js";
import { contextAt } from "./typing/context.js";
import { addRest } from "./typing/rests.js";

/** Marks the white space that follows up a keystroke. */
export const correctsLayout = Annotation.define<true>();

export const formatDocument: Command = editingCommand(async (session) => {
  const edits = await session.requestCurrent<TextEdit[]>("textDocument/formatting", (state) => ({
    options: formattingOptions(state),
  }));
  if (edits) session.apply(edits, "format");
});

/**
 * Ctrl+Shift+F, except on a Mac, where that extends the selection. With Caps Lock on, a keymap
 * would take it for Ctrl+F and open the search.
 */
export const formatKey: Extension = Prec.high(
  EditorView.domEventHandlers({
    keydown({ key, keyCode, ctrlKey, shiftKey, altKey }, view) {
      if (/Mac|iPad|iPhone/.test(navigator.platform)) return false;
      // The key code serves layouts with another script.
      const isF = /^[a-z]$/i.test(key) ? key.toLowerCase() === "f" : keyCode === "F".charCodeAt(0);
      return isF && ctrlKey && shiftKey && !altKey && formatDocument(view);
    },
  }),
);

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
  private readonly open = new Set<{ typedSince: ChangeSet; hasBrokenLine: boolean }>();

  constructor(private readonly view: EditorView) {}

  update({ docChanged, changes, transactions }: ViewUpdate): void {
    if (!docChanged) return;
    const last = transactions.at(-1);
    const key = last && typedKey(last);
    for (const request of this.open) {
      request.typedSince = request.typedSince.compose(changes);
      request.hasBrokenLine ||= key === "\n";
    }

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
    const request = { typedSince: ChangeSet.empty(state.doc.length), hasBrokenLine: false };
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
    const effects: StateEffect<unknown>[] = [];
    let isInCode = true;
    changes.iterChanges((offset, _toA, from, to, inserted) => {
      isInCode &&= contextAt(view.state, offset) === "code";
      if (ch === "\n") return;
      // The person may yet press Enter too.
      const typedBlanks = request.typedSince.empty ? "" : null;
      const rest = { from, to, unreachedFrom: to, beforeCursor: inserted.toString(), typedBlanks };
      effects.push(addRest.of({ ...rest, accepted: ch }));
    });
    const wouldBreakTwice = ch !== "\n" && request.hasBrokenLine;
    if (!isInCode || wouldBreakTwice) return;
    const wasCompleting = completionStatus(view.state) !== null;
    // With no user event of its own, the change joins the keystroke's undo step.
    view.dispatch({
      ...keepingCursorBehind(view.state, changes),
      effects,
      annotations: correctsLayout.of(true),
      scrollIntoView: true,
    });
    if (wasCompleting) refreshCompletion(view);
  }
}

export const formatOnType = ViewPlugin.fromClass(OnTypeFormatter);
