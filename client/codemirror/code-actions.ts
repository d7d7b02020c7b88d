import type { EditorState } from "@codemirror/state";
import type { Command } from "@codemirror/view";
import type { CodeAction } from "vscode-languageserver-protocol";
import { CodeActionTriggerKind } from "vscode-languageserver-types";
import { diagnosticsAt } from "./diagnostics.js";
import { closePopup, element, showNotice, showPrompt } from "./popup.js";
import { rangeOf } from "./positions.js";
import { applyAction, isQuickFix } from "./quick-fixes.js";
import { editingCommand, type EditorSession } from "./session.js";

function showMenu(session: EditorSession, actions: CodeAction[]): void {
  const { view } = session;
  const menu = element("div", {
    className: "cm-sparql-menu",
    role: "menu",
    ariaLabel: view.state.phrase("Code actions"),
  });
  const items = actions.map((action) =>
    element("button", {
      type: "button",
      role: "menuitem",
      tabIndex: -1,
      className: isQuickFix(action) ? "cm-sparql-menu-fix" : "",
      textContent: action.title,
      onclick: () => {
        closePopup(view);
        applyAction(session, action);
      },
    }),
  );
  for (const item of items) item.onmousemove = () => item.focus({ preventScroll: true });
  // Safari takes the focus away from a clicked button, which would close the menu first.
  menu.onmousedown = (event) => event.preventDefault();
  menu.onkeydown = (event) => {
    const current = items.indexOf(event.target as HTMLButtonElement);
    const next = { ArrowDown: current + 1, ArrowUp: current - 1, Home: 0, End: -1 }[event.key];
    if (next !== undefined) items.at(next % items.length)?.focus();
    else if (event.key === "Tab") closePopup(view);
    else return;
    event.preventDefault();
  };
  menu.append(...items);
  showPrompt(view, view.state.selection.main.head, menu, items[0] ?? menu);
}

/** Opens the menu of quick fixes and refactorings for the selection. */
export const showCodeActions: Command = editingCommand(async (session) => {
  const { view } = session;
  const paramsOf = ({ doc, selection }: EditorState): object => ({
    range: rangeOf(doc, selection.main),
    context: {
      diagnostics: diagnosticsAt(view, selection.main),
      triggerKind: CodeActionTriggerKind.Invoked,
    },
  });
  const actions = await session.requestCurrent<CodeAction[]>("textDocument/codeAction", paramsOf);
  if (!session.isAttached) return;
  if (!actions?.length) return showNotice(view, view.state.phrase("No code actions here"));
  showMenu(session, [...actions.filter(isQuickFix), ...actions.filter((a) => !isQuickFix(a))]);
});
