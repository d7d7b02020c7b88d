import { certainFixes } from "../features/actions/fix-all.js";
import { codeActions } from "../features/actions/index.js";
import { diagnose } from "../features/diagnostics/index.js";
import { readSettings } from "../settings.js";
import { SparqlDocument } from "../syntax/document.js";
import { applyEdits } from "../syntax/span.js";

const PROLOGUE = "PREFIX : <urn:x:> ";
const options = { backend: undefined, severities: { "unused-prefix-declaration": "off" } };

/** What a person sees for a text, in which ⏎ is a line break and `:` is declared. */
export function examine(written, lineEnd = "\n") {
  const document = new SparqlDocument(PROLOGUE + written.replaceAll("⏎", lineEnd), "test.rq");
  const shown = (edits) =>
    applyEdits(document.text, edits).replace(PROLOGUE, "").replaceAll(lineEnd, "⏎");
  const diagnostics = diagnose(document, options);
  const errors = diagnostics.filter(({ severity }) => severity === 1);
  const actions = errors.slice(0, 1).flatMap(({ range }) =>
    codeActions(document, {
      selection: document.lines.span(range),
      backend: undefined,
      settings: readSettings(),
      only: ["quickfix"],
    }),
  );
  const editsOf = ({ edit }) =>
    edit.changes["test.rq"].map((change) => document.lines.edit(change));
  return {
    codes: diagnostics.map(({ code }) => code),
    messages: diagnostics.map(({ message }) => message),
    errors: errors.map(({ message }) => message),
    actions,
    /** The text after each quick fix of the first Error. */
    fixed: actions.map((action) => shown(editsOf(action))),
    allFixed: shown(certainFixes(document, options).flatMap(({ edits }) => edits)),
  };
}
