import { type Completion, startCompletion } from "@codemirror/autocomplete";
import { LSPPlugin, showSignatureHelp } from "@codemirror/lsp-client";
import type { CompletionItem } from "vscode-languageserver-protocol";
import { REOPEN_COMPLETION } from "../../../worker/protocol.js";
import { element } from "../popup.js";
import type { EditorSession } from "../session.js";
import { insertSuggestion } from "./insert.js";
import type { Suggestion } from "./suggestions.js";

/** A row of the list. */
export interface Option extends Completion {
  suggestion: Suggestion;
  /** Nothing has been typed or asked for, so Enter should still mean a new line. */
  isUnprompted: boolean;
}

const FUNCTION = 3;

/** LSP's item kinds as CodeMirror's icons. */
const ICONS: Record<number, string> = {
  2: "method",
  [FUNCTION]: "function",
  5: "property",
  6: "variable",
  7: "class",
  8: "interface",
  9: "namespace",
  10: "property",
  12: "constant",
  14: "keyword",
  15: "snippet",
  18: "constant",
  21: "constant",
  24: "keyword",
};

async function documentationOf(session: EditorSession, item: CompletionItem): Promise<Node | null> {
  const canResolve =
    !item.documentation && session.capabilities.completionProvider?.resolveProvider;
  const { documentation } = canResolve
    ? await session.client.request<CompletionItem>("completionItem/resolve", item).catch(() => item)
    : item;
  const plugin = LSPPlugin.get(session.view);
  if (!documentation || !plugin) return null;
  // docToHTML sanitises.
  const innerHTML = plugin.docToHTML(documentation);
  return element("div", { className: "cm-lsp-documentation", innerHTML });
}

export function createOption(
  session: EditorSession,
  suggestion: Suggestion,
  explicit: boolean,
): Option {
  const { item } = suggestion;
  const { version } = session;
  const labelDetails = [item.labelDetails?.detail, item.labelDetails?.description];
  return {
    suggestion,
    isUnprompted: !explicit && suggestion.term === "",
    label: item.label,
    detail: labelDetails.filter(Boolean).join(" · ").trim() || item.detail,
    type: ICONS[item.kind ?? 0],
    info: () => documentationOf(session, item),
    apply(view, completion) {
      // Something other than typing has changed the text, so the item's ranges are out of date.
      if (session.version !== version) return void startCompletion(view);
      insertSuggestion(view, suggestion, completion);
      if (item.command?.command === REOPEN_COMPLETION) startCompletion(view);
      if (item.kind === FUNCTION) showSignatureHelp(view);
    },
  };
}

/** The part of a label to underline. */
export function matchedRange(option: Completion): number[] {
  const { term } = (option as Option).suggestion;
  const from = term ? option.label.toLowerCase().indexOf(term) : -1;
  return from < 0 ? [] : [from, from + term.length];
}
