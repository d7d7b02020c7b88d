import type { Completion } from "@codemirror/autocomplete";
import { LSPPlugin, showSignatureHelp } from "@codemirror/lsp-client";
import type { CompletionItem } from "vscode-languageserver-protocol";
import { CompletionItemKind } from "vscode-languageserver-types";
import { REOPEN_COMPLETION } from "../../../worker/protocol.js";
import { element } from "../popup.js";
import type { EditorSession } from "../session.js";
import { insertSuggestion } from "./insert.js";
import { refreshCompletion, reopenCompletion } from "./request.js";
import type { Suggestion } from "./suggestions.js";

/** A row of the list. */
export interface Option extends Completion {
  suggestion: Suggestion;
  /** The list was asked for, or what was typed cannot stand. At the top, this item is selected. */
  takesEnter: boolean;
}

/** LSP's item kinds as CodeMirror's icons. */
const ICONS: Record<number, string> = {
  [CompletionItemKind.Method]: "method",
  [CompletionItemKind.Function]: "function",
  [CompletionItemKind.Field]: "property",
  [CompletionItemKind.Variable]: "variable",
  [CompletionItemKind.Class]: "class",
  [CompletionItemKind.Interface]: "interface",
  [CompletionItemKind.Module]: "namespace",
  [CompletionItemKind.Property]: "property",
  [CompletionItemKind.Unit]: "language",
  [CompletionItemKind.Value]: "entity",
  [CompletionItemKind.Keyword]: "keyword",
  [CompletionItemKind.Snippet]: "snippet",
  [CompletionItemKind.Reference]: "constant",
  [CompletionItemKind.Folder]: "graph",
  [CompletionItemKind.Constant]: "literal",
  [CompletionItemKind.Operator]: "keyword",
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
  takesEnter: boolean,
): Option {
  const { item } = suggestion;
  const { version } = session;
  return {
    suggestion,
    takesEnter,
    label: item.label,
    detail: item.labelDetails?.detail ?? item.detail,
    type: ICONS[item.kind ?? 0],
    info: () => documentationOf(session, item),
    apply(view, completion) {
      // Something other than typing has changed the text, so the item's ranges are out of date.
      if (session.version !== version) return refreshCompletion(view);
      insertSuggestion(view, suggestion, completion);
      if (item.command?.command === REOPEN_COMPLETION) reopenCompletion(view);
      if (item.kind === CompletionItemKind.Function) showSignatureHelp(view);
    },
  };
}

/** The kind of term and its count, at the end of the row. */
export function renderDescription(option: Completion): Node | null {
  const textContent = (option as Partial<Option>).suggestion?.item.labelDetails?.description;
  return textContent ? element("span", { className: "cm-sparql-description", textContent }) : null;
}

/** The part of a label to underline. */
export function matchedRange(option: Completion): number[] {
  const { term } = (option as Option).suggestion;
  const from = term ? option.label.toLowerCase().indexOf(term) : -1;
  return from < 0 ? [] : [from, from + term.length];
}
