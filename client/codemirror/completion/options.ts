import type { Completion } from "@codemirror/autocomplete";
import { LSPPlugin, showSignatureHelp } from "@codemirror/lsp-client";
import type { CompletionItem } from "vscode-languageserver-protocol";
import { CompletionItemKind } from "vscode-languageserver-types";
import { REOPEN_COMPLETION } from "../../../worker/protocol.js";
import { element } from "../popup.js";
import { prepareDocumentation } from "../sanitize.js";
import type { EditorSession } from "../session.js";
import { insertSuggestion, passRepeatedWord } from "./insert.js";
import { refreshCompletion, reopenCompletion } from "./request.js";
import type { PlacedItem } from "./suggestions.js";

interface OptionFacts {
  suggestion: PlacedItem;
  wasAskedFor: boolean;
  /** What was typed cannot stand as it is. */
  isUnfinished: boolean;
}

/** A row of ours. The list may also have rows from the page's own sources. */
export type Option = Completion & OptionFacts;

export const isOption = (row: Completion | null | undefined): row is Option =>
  Boolean(row && "suggestion" in row);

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
  await prepareDocumentation();
  // docToHTML sanitises.
  const innerHTML = plugin.docToHTML(documentation);
  return element("div", { className: "cm-lsp-documentation", innerHTML });
}

export function createOption(session: EditorSession, facts: OptionFacts): Option {
  const { suggestion } = facts;
  const { item } = suggestion;
  const { version } = session;
  return {
    ...facts,
    label: item.label,
    detail: item.labelDetails?.detail ?? item.detail,
    type: ICONS[item.kind ?? 0],
    info: () => documentationOf(session, item),
    apply(view, completion) {
      // Something other than typing has changed the text, so the item's ranges are out of date.
      if (session.version !== version) return refreshCompletion(view);
      if (passRepeatedWord(view, suggestion)) return;
      insertSuggestion(view, suggestion, completion);
      if (item.command?.command === REOPEN_COMPLETION) reopenCompletion(view);
      if (item.kind === CompletionItemKind.Function) showSignatureHelp(view);
    },
  };
}

/** The kind of term and its count, at the end of the row. */
export function renderDescription(option: Completion): Node | null {
  const textContent = isOption(option) && option.suggestion.item.labelDetails?.description;
  return textContent ? element("span", { className: "cm-sparql-description", textContent }) : null;
}

/** The part of a label to underline. */
export function matchedRange(option: Completion): number[] {
  const { term } = (option as Option).suggestion;
  const from = term ? option.label.toLowerCase().indexOf(term) : -1;
  return from < 0 ? [] : [from, from + term.length];
}
