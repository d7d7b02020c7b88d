// Shows an answer of `client.explain()` in the text: the causes marked, a row count after each pattern.
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { TextEdit } from "vscode-languageserver-protocol";
import type { Explanation, ExplanationStep } from "../../worker/protocol.js";
import { changesOf, offsetsOf } from "./positions.js";

class RowCount extends WidgetType {
  constructor(private readonly step: ExplanationStep) {
    super();
  }

  toDOM({ state }: EditorView): HTMLElement {
    const { rows, capped } = this.step;
    const count = `${rows?.toLocaleString("en") ?? "?"}${capped ? "+" : ""}`;
    const element = document.createElement("span");
    element.className = `cm-sparql-rows${rows === 0 ? " cm-sparql-no-rows" : ""}`;
    // The theme draws it from the label, so that it is never copied or found as part of the query.
    element.role = "note";
    element.ariaLabel = state.phrase(rows === 1 ? "$ row" : "$ rows", count);
    return element;
  }
}

/** After the `;` or `.` that follows a pattern. */
function countPosition(doc: Text, end: number): number {
  const rest = doc.sliceString(end, Math.min(end + 40, doc.lineAt(end).to));
  return end + (/^\s*[.;,]/.exec(rest)?.[0].length ?? 0);
}

function decorate(doc: Text, { steps, causes }: Explanation): DecorationSet {
  // After the first zero, the others say nothing new.
  const firstZero = steps.findIndex(({ rows }) => rows === 0);
  const counts = steps.slice(0, firstZero < 0 ? undefined : firstZero + 1).map((step) => {
    const at = countPosition(doc, offsetsOf(doc, step.range).to);
    return Decoration.widget({ widget: new RowCount(step), side: 1 }).range(at);
  });
  const marks = causes.flatMap(({ ranges, message }) => {
    const mark = Decoration.mark({ class: "cm-sparql-cause", attributes: { title: message } });
    return ranges
      .map((range) => offsetsOf(doc, range))
      .flatMap(({ from, to }) => (from < to ? mark.range(from, to) : []));
  });
  return Decoration.set([...counts, ...marks], true);
}

const setExplanation = StateEffect.define<Explanation | null>();
const NOTHING = { explanation: null, decorations: Decoration.none };

export const explanationField = StateField.define<{
  explanation: Explanation | null;
  decorations: DecorationSet;
}>({
  create: () => NOTHING,
  update(shown, { effects, docChanged, newDoc }) {
    const effect = effects.findLast((it) => it.is(setExplanation));
    const explanation = effect?.value;
    if (explanation) return { explanation, decorations: decorate(newDoc, explanation) };
    return effect || docChanged ? NOTHING : shown;
  },
  provide: (field) => EditorView.decorations.from(field, ({ decorations }) => decorations),
});

/** Shows the explanation of the editor's present text. The next edit, or null, removes it. */
export function showExplanation(view: EditorView, explanation: Explanation | null): void {
  if (view.state.field(explanationField, false)?.explanation !== explanation)
    view.dispatch({ effects: setExplanation.of(explanation) });
}

/** Applies a fix that was made for the editor's present text, as one step of its history. */
export function applyFix(view: EditorView, { edits }: { edits: readonly TextEdit[] }): void {
  const { doc, selection } = view.state;
  const changes = changesOf(doc, edits);
  const last = edits.at(-1);
  const end = last ? offsetsOf(doc, last.range).to : selection.main.head;
  view.dispatch({
    changes,
    selection: { anchor: changes.mapPos(end, 1) },
    scrollIntoView: true,
    userEvent: "input.action",
  });
}
