import type { ClientCapabilities, CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { InsertTextFormat, InsertTextMode } from "vscode-languageserver-types";
import * as T from "../../../grammar/parser.terms.js";
import { type Backend, REOPEN_COMPLETION, type Settings } from "../../protocol.js";
import { enclosing } from "../../syntax/nodes.js";
import type { Edit } from "../../syntax/span.js";
import type { Cursor } from "./cursor.js";

/** What completion needs to know besides the text. */
export interface Surroundings {
  settings: Settings;
  /** The backend that answers at the cursor. */
  backend: Backend | undefined;
  backends: readonly Backend[];
  /** The label that the backend gave an IRI earlier. */
  labelOf: (iri: string) => string | undefined;
}

/** Where in the list a suggestion goes. The endpoint's rows take the numbers from 100 on. */
export const Rank = {
  likeliest: "00010",
  variable: "00020",
  compared: "00025",
  keyword: "00030",
  function: "00040",
  endpoint: "",
  unlikely: "90000",
  prefix: "90010",
} as const;

/** `a` is the likeliest predicate, except in `?x a ex:City ; ‸`. */
export function rankOfA({ node, typed }: Cursor): Suggestion["rank"] {
  const verbs = enclosing(node, T.PropertyListNotEmpty)?.getChildren(T.Path) ?? [];
  const hasClass = verbs.some((verb) => verb.firstChild?.type.id === T.RdfType);
  return hasClass && typed.text === "" ? Rank.unlikely : Rank.likeliest;
}

/** LSP's Class, Property, Value, Constant, Folder and Unit, for what an endpoint suggests. */
export const TermKind = {
  class: 7,
  property: 10,
  entity: 12,
  literal: 21,
  graph: 19,
  language: 11,
} satisfies Record<string, CompletionItemKind>;

export interface Suggestion {
  label: string;
  kind: CompletionItemKind;
  rank: (typeof Rank)[keyof typeof Rank];
  /** What is inserted, if not the label. */
  text?: string;
  /** Inserted instead by a client that takes snippets. */
  snippet?: string;
  filterText?: string;
  /** Shown beside the label. */
  detail?: string;
  /** Shown at the end of the row: the kind of term, and its count. */
  description?: string;
  documentation?: string;
  /** The keyword or function whose documentation `completionItem/resolve` adds. */
  topic?: string;
  /** The list opens again once this is accepted. */
  reopens?: boolean;
  edits?: Edit[];
}

/** Whether a text fits what was typed. A letter or two are part of nearly everything. */
export function matches(text: string, typed: string): boolean {
  const index = text.toLowerCase().indexOf(typed.toLowerCase());
  return index === 0 || (index > 0 && typed.length > 2);
}

const REOPEN = { title: REOPEN_COMPLETION, command: REOPEN_COMPLETION };

export function toItems(
  { document, typed, next }: Cursor,
  suggestions: readonly Suggestion[],
  client: ClientCapabilities,
): CompletionItem[] {
  const { lines } = document;
  const support = client.textDocument?.completion?.completionItem;
  const range = lines.range(typed);
  // In `‸ex:a` the two names would run together.
  const gap = next.from === typed.to && /[\p{L}\p{N}_:?$]/u.test(document.text.charAt(next.from));

  return suggestions.map((suggestion, index) => {
    const { label, kind, rank, detail, description, edits, topic } = suggestion;
    const snippet = support?.snippetSupport ? suggestion.snippet : undefined;
    const text = snippet ?? suggestion.text ?? label;
    const item: CompletionItem = {
      label,
      kind,
      sortText: rank + String(index + 100).padStart(5, "0"),
      textEdit: { range, newText: gap && text.at(-1)?.trim() ? `${text} ` : text },
    };
    if (snippet) item.insertTextFormat = InsertTextFormat.Snippet;
    else if (/[\r\n]/.test(text)) item.insertTextMode = InsertTextMode.asIs;
    if (suggestion.filterText) item.filterText = suggestion.filterText;
    const details = [detail, description].filter(Boolean).join(" · ");
    if (details) item.labelDetails = { detail: detail || undefined, description };
    if (details && !support?.labelDetailsSupport) item.detail = details;
    if (suggestion.documentation) item.documentation = suggestion.documentation;
    if (topic) item.data = { topic };
    if (suggestion.reopens) item.command = REOPEN;
    if (edits?.length) item.additionalTextEdits = edits.map((edit) => lines.textEdit(edit));
    return item;
  });
}
