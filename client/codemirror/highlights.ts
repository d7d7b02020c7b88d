import { type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { DocumentHighlight } from "vscode-languageserver-protocol";
import { offsetsOf, positionOf } from "./positions.js";
import { requireSession } from "./session.js";

/** Long enough to ask nothing while the user types or holds an arrow key. */
const REST_MS = 120;

const occurrence = Decoration.mark({ class: "cm-sparql-occurrence" });
const setOccurrences = StateEffect.define<DecorationSet>();

const occurrences = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, transaction) {
    for (const effect of transaction.effects) if (effect.is(setOccurrences)) return effect.value;
    return transaction.docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

class OccurrenceFinder {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private asking: AbortController | undefined;

  constructor(private readonly view: EditorView) {}

  update({ docChanged, selectionSet }: ViewUpdate): void {
    if (!docChanged && !selectionSet) return;
    this.destroy();
    // Highlights are a courtesy: a failed or superseded request shows none.
    this.timer = setTimeout(() => void this.find().catch(() => {}), REST_MS);
  }

  destroy(): void {
    clearTimeout(this.timer);
    this.asking?.abort();
  }

  private async find(): Promise<void> {
    const { doc, selection } = this.view.state;
    this.asking = new AbortController();
    // Over a selection, the marks would hide which part is selected.
    const found = selection.main.empty
      ? await requireSession(this.view).request<DocumentHighlight[] | null>(
          "textDocument/documentHighlight",
          { position: positionOf(doc, selection.main.head) },
          this.asking.signal,
        )
      : null;
    const marks = (found ?? [])
      .map(({ range }) => offsetsOf(doc, range))
      .filter(({ from, to }) => from < to)
      .map(({ from, to }) => occurrence.range(from, to));
    if (marks.length === 0 && this.view.state.field(occurrences).size === 0) return;
    this.view.dispatch({ effects: setOccurrences.of(Decoration.set(marks, true)) });
  }
}

/** Marks every occurrence of the variable or prefix at the cursor. */
export const highlights: Extension = [occurrences, ViewPlugin.fromClass(OccurrenceFinder)];
