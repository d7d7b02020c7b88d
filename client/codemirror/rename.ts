import type { Command } from "@codemirror/view";
import type { Position, Range, WorkspaceEdit } from "vscode-languageserver-protocol";
import { closePopup, element, showNotice, showPrompt } from "./popup.js";
import { offsetsOf, positionOf } from "./positions.js";
import { editingCommand, type EditorSession } from "./session.js";

type Prepared = Range | { range: Range; placeholder: string };

async function rename(session: EditorSession, position: Position, newName: string): Promise<void> {
  const { version } = session;
  const params = { position, newName };
  const edit = await session.request<WorkspaceEdit | null>("textDocument/rename", params);
  if (!session.isAttached || session.version !== version) return;
  closePopup(session.view);
  if (edit) session.apply(session.editsIn(edit), "rename");
}

function askForName(session: EditorSession, prepared: Prepared): void {
  const { view } = session;
  const range = "range" in prepared ? prepared.range : prepared;
  const { from, to } = offsetsOf(view.state.doc, range);
  const input = element("input", {
    className: "cm-textfield",
    ariaLabel: view.state.phrase("New name"),
    value: "placeholder" in prepared ? prepared.placeholder : view.state.sliceDoc(from, to),
    spellcheck: false,
    autocapitalize: "off",
  });
  const refusal = element("div", { className: "cm-sparql-refusal", role: "alert" });
  input.oninput = () => refusal.replaceChildren();
  input.onkeydown = (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    // The editor may sit in a form, which Enter would submit.
    event.preventDefault();
    rename(session, range.start, input.value.trim()).catch((error: Error) => {
      refusal.textContent = error.message.replace("textDocument/rename: newName: ", "");
    });
  };

  const prompt = element("div", { className: "cm-sparql-rename" });
  prompt.append(input, refusal);
  showPrompt(view, from, prompt, input);
  input.select();
}

/** Asks for a new name for the variable or prefix at the cursor. */
export const renameSymbol: Command = editingCommand(async (session) => {
  const { view } = session;
  const prepared = await session.requestCurrent<Prepared>(
    "textDocument/prepareRename",
    ({ doc, selection }) => ({ position: positionOf(doc, selection.main.head) }),
  );
  if (prepared) askForName(session, prepared);
  else if (session.isAttached) {
    showNotice(view, view.state.phrase("Only variables and prefixes can be renamed"));
  }
});
