// When the server is asked for suggestions, and whether the person wanted that.
import {
  autocompletion,
  type CompletionContext,
  completionStatus,
  startCompletion,
} from "@codemirror/autocomplete";
import { EditorState, StateEffect, StateField, type Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import { COMPLETION_TRIGGERS } from "../../../worker/completion-triggers.js";
import type { EditorSession } from "../session.js";

/** A start of the list from outside. CodeMirror makes one too, after an input method's text. */
interface Start {
  isExplicit: boolean;
}

/** A `Start` lasts while one name is typed. `reopened` is our own doing, and ends with the next key. */
type Cause = Start | "reopened" | "typing";

const INVOKED: typeof lsp.CompletionTriggerKind.Invoked = 1;
const TRIGGER_CHARACTER: typeof lsp.CompletionTriggerKind.TriggerCharacter = 2;
const NAME_CHARACTERS = /^[\p{L}\p{N}\p{M}_:?$-]*$/u;
const ENDS_IN_WORD = /[\p{L}\p{N}\p{M}_]-?$/u;

const setCause = StateEffect.define<Cause>();
const idle = EditorState.create({ extensions: autocompletion({ override: [() => null] }) });

/** The effect of `startCompletion` is not published, so this tries what the effects do. */
export function startsCompletion({ effects, reconfigured }: Transaction): boolean {
  if (effects.length === 0 || reconfigured) return false;
  return completionStatus(idle.update({ effects }).state) === "pending";
}

function staysInName(transaction: Transaction): boolean {
  let stays = true;
  transaction.changes.iterChanges((_fromA, _toA, _fromB, _toB, inserted) => {
    stays &&= NAME_CHARACTERS.test(inserted.toString());
  });
  return stays && ["input.type", "delete.backward"].some((event) => transaction.isUserEvent(event));
}

/** CodeMirror's own `explicit` lasts through any typing, or not, as the answers happen to arrive. */
export const completionCause = StateField.define<Cause>({
  create: () => "typing",
  update(cause, transaction) {
    for (const effect of transaction.effects) if (effect.is(setCause)) return effect.value;
    if (transaction.isUserEvent("input.automatic")) return cause;
    if (transaction.docChanged || transaction.selection) {
      const isOpen = completionStatus(transaction.startState) !== null;
      return cause !== "reopened" && isOpen && staysInName(transaction) ? cause : "typing";
    }
    return startsCompletion(transaction) ? { isExplicit: false } : cause;
  },
});

/** Whether the person asked for the list. Only a start's first request tells, so that is noted. */
export function wasAskedFor({ state, explicit }: CompletionContext): boolean {
  const cause = state.field(completionCause);
  return typeof cause === "object" && (cause.isExplicit ||= explicit);
}

function lineBeforeCursor({ doc, selection }: EditorState): string {
  const cursor = selection.main.from;
  return doc.sliceString(Math.max(doc.lineAt(cursor).from, cursor - 80), cursor);
}

/** Null if what was typed calls for no suggestions. */
export function triggerOf(
  session: EditorSession,
  state: EditorState,
): lsp.CompletionContext | null {
  if (state.readOnly) return null;
  const before = lineBeforeCursor(state);
  if (state.field(completionCause) !== "typing" || ENDS_IN_WORD.test(before)) {
    return { triggerKind: INVOKED };
  }
  const triggerCharacter = before.slice(-1);
  const triggers =
    session.capabilities.completionProvider?.triggerCharacters ?? COMPLETION_TRIGGERS;
  const isIndenting = before.trim() === "";
  if (isIndenting || !triggers.includes(triggerCharacter)) return null;
  return { triggerKind: TRIGGER_CHARACTER, triggerCharacter };
}

/** Opens the list without the person having asked for it. */
export function reopenCompletion(view: EditorView, cause: Cause = "reopened"): void {
  startCompletion(view);
  view.dispatch({ effects: setCause.of(cause) });
}

/** Asks again for the list on show, whose offsets are out of date. */
export function refreshCompletion(view: EditorView): void {
  reopenCompletion(view, view.state.field(completionCause));
}

/**
 * After Backspace, CodeMirror asks only the sources that had an answer, and not always those. An
 * empty keystroke has it ask them all, unless the page has switched off `activateOnTyping`.
 */
export const askAfterBackspace = EditorView.updateListener.of((update) => {
  const { view, startState, transactions } = update;
  if (!transactions.at(-1)?.isUserEvent("delete.backward") || view.composing) return;
  const isInName = /[\p{L}\p{N}\p{M}_:?$@]$/u.test(lineBeforeCursor(view.state));
  if (isInName || completionStatus(startState)) view.dispatch({ userEvent: "input.type" });
});
