// Tells a list that the person asked for from one that opened by itself.
import { completionStatus, startCompletion } from "@codemirror/autocomplete";
import { type EditorState, StateEffect, StateField, type Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";

/** `asked` lasts while one name is typed. `reopened` is our own doing, and ends with the next key. */
type Cause = "asked" | "reopened" | "typing";

const setCause = StateEffect.define<Cause>();
const NAME_CHARACTERS = /^[\p{L}\p{N}\p{M}_:?$-]*$/u;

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
      return cause === "asked" && isOpen && staysInName(transaction) ? cause : "typing";
    }
    // `startCompletion` sends an effect of a private type, with the value true.
    return transaction.effects.some(({ value }) => value === true) ? "asked" : cause;
  },
});

export const causeOf = (state: EditorState): Cause => state.field(completionCause);

/** Opens the list without the person having asked for it. */
export function reopenCompletion(view: EditorView, cause: Cause = "reopened"): void {
  startCompletion(view);
  view.dispatch({ effects: setCause.of(cause) });
}

/** Asks again for the list on show, whose offsets are out of date. */
export function refreshCompletion(view: EditorView): void {
  reopenCompletion(view, causeOf(view.state));
}
