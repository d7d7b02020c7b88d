// The parts of a failed run that lead back into the editor.
import type { Range } from "vscode-languageserver-protocol";
import { applyFix, markError, offsetsOf } from "../../client/codemirror/index.js";
import { type Diagnosis, ExecutionError } from "../../client/index.js";
import { button, type Child, h } from "../dom.js";
import type { FailureLinks } from "../results/outcomes.js";
import type { Run } from "../state/runs.js";
import { counted } from "../text.js";
import type { Editor } from "./editor.js";
import { showWarning } from "./notices.js";

function goToButton({ view }: Editor, range: Range): HTMLElement {
  return button(`Go to line ${range.start.line + 1}`, () => {
    const anchor = offsetsOf(view.state.doc, range).from;
    view.dispatch({ selection: { anchor }, scrollIntoView: true });
    view.focus();
  });
}

function renderDiagnosis(
  { diagnostic, errorCount, fixes }: Diagnosis,
  query: string,
  editor: Editor,
): Child {
  const { range, message } = diagnostic;
  const status = h("span", { class: "muted" });
  const buttons = fixes.map(({ title, edits }) =>
    button(title, () => {
      if (editor.text !== query)
        return showWarning(editor.app, "The query has changed since it ran. Run it again.");
      applyFix(editor.view, { edits });
      editor.view.focus();
      status.textContent = "Applied. Run the query again.";
    }),
  );
  const text = typeof message === "string" ? message : message.value;
  return h(
    "div",
    { class: "diagnosis" },
    h("p", {}, h("strong", {}, `Line ${range.start.line + 1}: ${text}`)),
    errorCount > 1 && h("p", {}, `The query has ${counted(errorCount, "error")} in all.`),
    h("div", { class: "group" }, ...buttons, goToButton(editor, range), status),
  );
}

/** Marks the endpoint's error in the editor, and makes the controls that lead there. */
export function linkFailure({ error, query }: Run, editor: Editor): FailureLinks {
  if (!(error instanceof ExecutionError)) return {};
  const { range, diagnosis } = error.data;
  if (range && editor.text === query) markError(editor.view, { range, message: error.message });
  if (diagnosis) return { lead: renderDiagnosis(diagnosis, query, editor) };
  return { locate: range && goToButton(editor, range) };
}
