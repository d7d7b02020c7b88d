import { lintKeymap } from "@codemirror/lint";
import {
  findReferencesKeymap,
  hoverTooltips,
  jumpToDefinitionKeymap,
} from "@codemirror/lsp-client";
import { type Extension, Prec } from "@codemirror/state";
import { EditorView, type KeyBinding, keymap } from "@codemirror/view";
import { sparql } from "../../grammar/index.js";
import type { ParseTreeResult } from "../../worker/protocol.js";
import type { SparqlClient } from "../client.js";
import { automaticEdits } from "./automatic-edits.js";
import { showCodeActions } from "./code-actions.js";
import { type AutocompletionConfig, completion } from "./completion/index.js";
import { diagnostics } from "./diagnostics.js";
import { explanationField } from "./explanation.js";
import { formatDocument, formatKey, formatOnType } from "./format.js";
import { highlights } from "./highlights.js";
import { jumpWithTab } from "./jump.js";
import { closePopup, popup } from "./popup.js";
import { renameSymbol } from "./rename.js";
import { requireSession, session } from "./session.js";
import { signatures } from "./signature.js";
import { theme } from "./theme.js";
import { typing } from "./typing/index.js";

export { type ErrorMark, markError } from "./diagnostics.js";
export { applyFix, showExplanation } from "./explanation.js";
export { jumpBackward, jumpForward } from "./jump.js";
export { offsetsOf } from "./positions.js";
export { formatDocument, renameSymbol, showCodeActions };

export interface EditorOptions {
  /** The document's URI in the worker. By default each editor gets a new one. */
  uri?: string;
  /** Tab and Shift+Tab jump through the query. A function is asked on each press. */
  jumpWithTab?: boolean | (() => boolean);
  /** False leaves out the keys for format, code actions, rename and navigation. */
  keymap?: boolean;
  /** Options for CodeMirror's `autocompletion`. */
  autocompletion?: AutocompletionConfig;
}

const keys: KeyBinding[] = [
  // On a Mac, Shift-Alt-f types a character.
  { key: "Shift-Alt-f", mac: "Shift-Cmd-f", run: formatDocument, preventDefault: true },
  { key: "Mod-.", run: showCodeActions, preventDefault: true },
  { key: "Alt-Enter", run: showCodeActions, preventDefault: true },
  { key: "F2", run: renameSymbol, preventDefault: true },
  ...jumpToDefinitionKeymap,
  ...findReferencesKeymap,
  ...lintKeymap,
];

/** Everything for editing SPARQL: the language, and each feature of the client's worker. */
export function sparqlEditor(client: SparqlClient, options: EditorOptions = {}): Extension {
  const { uri, jumpWithTab: jumps = false, keymap: hasKeys = true } = options;
  return [
    theme,
    sparql(),
    Prec.low(EditorView.contentAttributes.of({ "aria-label": "SPARQL" })),
    // Ahead of the page's plugins, so that the worker has an edit before they ask about it.
    Prec.highest(session({ client, uri })),
    diagnostics,
    explanationField,
    automaticEdits,
    typing,
    completion(options.autocompletion),
    hoverTooltips(),
    signatures(hasKeys),
    highlights,
    formatOnType,
    hasKeys ? formatKey : [],
    popup,
    keymap.of([{ key: "Escape", run: closePopup }, ...(hasKeys ? keys : [])]),
    Prec.high(jumpWithTab(typeof jumps === "function" ? jumps : () => jumps)),
  ];
}

/** The URI under which the worker knows this editor's text, which is always up to date there. */
export function documentUri(view: EditorView): string {
  return requireSession(view).uri;
}

export async function parseTree(
  view: EditorView,
  options?: { skipTrivia?: boolean },
): Promise<ParseTreeResult> {
  const { client, uri } = requireSession(view);
  return client.parseTree(uri, options);
}
