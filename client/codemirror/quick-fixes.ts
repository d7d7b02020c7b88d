import type { CodeAction, Diagnostic } from "vscode-languageserver-protocol";
import { element } from "./popup.js";
import type { EditorSession } from "./session.js";

const FIX_ALL = "source.fixAll";

export function isQuickFix(action: CodeAction): boolean {
  return action.kind?.startsWith("quickfix") ?? false;
}

export function applyAction(session: EditorSession, { edit }: CodeAction): void {
  if (edit) session.apply(session.editsIn(edit), "input.action");
  session.view.focus();
}

async function fixesFor(session: EditorSession, diagnostic: Diagnostic): Promise<CodeAction[]> {
  const actions = await session.request<CodeAction[] | null>("textDocument/codeAction", {
    range: diagnostic.range,
    context: { diagnostics: [diagnostic], only: ["quickfix", FIX_ALL] },
  });
  // The answer also has the fixes of other diagnostics in the same place.
  const isOwn = ({ code, message }: Diagnostic): boolean =>
    code === diagnostic.code && message === diagnostic.message;
  const fixes = (actions ?? []).filter(
    (action) => isQuickFix(action) && (action.diagnostics?.some(isOwn) ?? true),
  );
  // Fixing all is worth a button where it does what this fix does, and more.
  const editsOf = (action?: CodeAction): string[] =>
    session.editsIn(action?.edit ?? {}).map((edit) => JSON.stringify(edit));
  const all = actions?.find(({ kind }) => kind === FIX_ALL);
  const [own, every] = [editsOf(fixes[0]), editsOf(all)];
  const goesFurther =
    own.length > 0 && every.length > own.length && own.every((edit) => every.includes(edit));
  return all && goesFurther ? [...fixes, all] : fixes;
}

/**
 * A diagnostic's message with a button for each fix. The fixes are asked for once the message is
 * on screen, so that a keystroke does not pay for the fixes of every diagnostic.
 */
export function messageWithFixes(
  session: EditorSession,
  version: number,
  diagnostic: Diagnostic,
  message: string,
): HTMLElement {
  const dom = element("span", { textContent: message });
  const isCurrent = (): boolean => session.version === version && !session.view.state.readOnly;
  const button = (fix: CodeAction): HTMLElement =>
    element("button", {
      type: "button",
      className: "cm-diagnosticAction",
      textContent: fix.title,
      onmousedown: (event) => event.preventDefault(),
      onclick: (event) => {
        event.stopPropagation();
        if (isCurrent()) applyAction(session, fix);
      },
    });

  const addButtons = (fixes: CodeAction[]): void => {
    if (fixes.length === 0) return;
    dom.appendChild(element("span", { className: "cm-sparql-fixes" })).append(...fixes.map(button));
  };
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    observer.disconnect();
    // Without its fixes, the message is still worth showing.
    if (isCurrent()) fixesFor(session, diagnostic).then(addButtons, () => {});
  });
  observer.observe(dom);
  return dom;
}
