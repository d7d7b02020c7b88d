// Monaco, with completion from the drop-in. `answered` is the text of the last answered request.
import { editor, languages } from "monaco-editor/editor/editor.api.js";
import "monaco-editor/editor/contrib/suggest/browser/suggestController.js";
import "../qlue-ui/main.js";

const textDocument = { uri: "file:///query.rq" };
const rangeOf = ({ start, end }) => ({
  startLineNumber: start.line + 1,
  startColumn: start.character + 1,
  endLineNumber: end.line + 1,
  endColumn: end.character + 1,
});

function suggestionOf({ label, sortText, filterText, textEdit, insertTextFormat, command }) {
  const { InsertAsSnippet, None } = languages.CompletionItemInsertTextRule;
  return {
    label,
    sortText,
    filterText,
    kind: languages.CompletionItemKind.Value,
    range: rangeOf(textEdit.range),
    insertText: textEdit.newText,
    insertTextRules: insertTextFormat === 2 ? InsertAsSnippet : None,
    command: command && { id: command.command, title: command.title },
  };
}

languages.register({ id: "sparql" });
languages.registerCompletionItemProvider("sparql", {
  triggerCharacters: ["?", " "],
  async provideCompletionItems(model, { lineNumber, column }) {
    const text = model.getValue();
    await notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    const position = { line: lineNumber - 1, character: column - 1 };
    const { result } = await request("textDocument/completion", { textDocument, position });
    setTimeout(() => (window.answered = text));
    return { incomplete: result.isIncomplete, suggestions: result.items.map(suggestionOf) };
  },
});

const view = editor.create(document.querySelector("main"), {
  language: "sparql",
  wordBasedSuggestions: "off",
});
editor.registerCommand("triggerNewCompletion", () =>
  view.trigger("", "editor.action.triggerSuggest", {}),
);
Object.assign(window, { view });
