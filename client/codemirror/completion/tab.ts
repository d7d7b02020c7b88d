// Tab takes the selected or the first suggestion, and waits for those that are on their way.
import {
  completionStatus,
  currentCompletions,
  nextSnippetField,
  selectedCompletion,
  setSelectedCompletion,
} from "@codemirror/autocomplete";
import { type Extension, Prec, type Transaction } from "@codemirror/state";
import {
  type Command,
  type EditorView,
  keymap,
  runScopeHandlers,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { correctsLayout } from "../format.js";
import { showNotice } from "../popup.js";
import { requireSession } from "../session.js";
import { acceptAtOnce } from "./at-once.js";
import { isOption } from "./options.js";
import { triggerOf } from "./request.js";
import { hasDefaultKeys } from "./selection.js";
import { precedesEndpoint } from "./suggestions.js";

const movesOn = (transaction: Transaction): boolean =>
  (transaction.docChanged || transaction.selection !== undefined) &&
  !transaction.isUserEvent("input.automatic") &&
  !transaction.annotation(correctsLayout);

function takeSelectedOrFirst(view: EditorView): void {
  if (!selectedCompletion(view.state)) view.dispatch({ effects: setSelectedCompletion(0) });
  const { doc, selection } = view.state;
  if (!acceptAtOnce(view)) return;
  // In `BIND (?x‸ AS ?name)` the suggestion `?x` adds nothing, and Tab was meant for the snippet.
  if (view.state.doc.eq(doc) && view.state.selection.eq(selection)) nextSnippetField(view);
}

class TabKey {
  private isWaiting = false;

  constructor(private readonly view: EditorView) {}

  press(): boolean {
    const { view, isWaiting } = this;
    const { state } = view;
    this.isWaiting = false;
    if (currentCompletions(state).length > 0) {
      takeSelectedOrFirst(view);
      return true;
    }
    // A second Tab does not wait, so a slow endpoint cannot trap the focus.
    if (isWaiting || completionStatus(state) !== "pending") return false;
    return (this.isWaiting = triggerOf(requireSession(view), state) !== null);
  }

  update({ focusChanged, transactions }: ViewUpdate): void {
    if ((focusChanged && !this.view.hasFocus) || transactions.some(movesOn)) this.isWaiting = false;
    // By then transactions are allowed, and a list that an automatic edit closed is pending again.
    if (this.isWaiting) queueMicrotask(() => this.resume());
  }

  /** Typing on ends the wait. In a snippet, the text is then meant for the next field. */
  onKeyDown({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (!this.isWaiting) return;
    if (key === "Escape") this.isWaiting = false;
    if (key.length === 1 && !ctrlKey && !metaKey) nextSnippetField(this.view);
  }

  destroy(): void {
    this.isWaiting = false;
  }

  private resume(): void {
    const { view } = this;
    const [first] = currentCompletions(view.state);
    const isFinal = isOption(first) && precedesEndpoint(first.suggestion);
    if (!this.isWaiting || (!isFinal && completionStatus(view.state) === "pending")) return;
    this.isWaiting = false;
    // With no suggestion, the key goes to a snippet, to the jump or to the page's own binding.
    const isUsed = runScopeHandlers(view, new KeyboardEvent("keydown", { key: "Tab" }), "editor");
    if (!isUsed) showNotice(view, "No suggestions");
  }
}

const tabKey = ViewPlugin.fromClass(TabKey, {
  eventObservers: {
    keydown(event) {
      this.onKeyDown(event);
    },
  },
});

const onTab: Command = (view) =>
  hasDefaultKeys(view.state) && (view.plugin(tabKey)?.press() ?? false);

export const tab: Extension = [tabKey, Prec.highest(keymap.of([{ key: "Tab", run: onTab }]))];
