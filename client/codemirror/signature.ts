import { signatureHelp } from "@codemirror/lsp-client";
import { Compartment, type Extension } from "@codemirror/state";
import { type EditorView, getTooltip, keymap, showTooltip } from "@codemirror/view";

function showsSignature(view: EditorView): boolean {
  return view.state
    .facet(showTooltip)
    .some((shown) => shown && getTooltip(view, shown)?.dom.matches(".cm-lsp-signature-tooltip"));
}

/** The stock signature help, which Escape closes. */
export function signatures(hasKeys: boolean): Extension {
  const help = signatureHelp({ keymap: hasKeys });
  const slot = new Compartment();

  // The stock extension has no command for this, but forgets its tooltip when it is taken out.
  function close(view: EditorView): boolean {
    if (!showsSignature(view)) return false;
    view.dispatch({ effects: slot.reconfigure([]) });
    view.dispatch({ effects: slot.reconfigure(help) });
    return true;
  }
  return [slot.of(help), keymap.of([{ key: "Escape", run: close }])];
}
