import type { Text } from "@codemirror/state";
import type { CompletionItem, CompletionList } from "vscode-languageserver-protocol";
import { InsertTextFormat, InsertTextMode } from "vscode-languageserver-types";
import type { CompletionVerdict } from "../../../worker/protocol.js";
import { type Offsets, offsetsOf } from "../positions.js";

/** A completion item with the list's defaults filled in. It replaces `from` to `to` by `text`. */
export interface PlacedItem extends Offsets {
  item: CompletionItem;
  text: string;
  isSnippet: boolean;
  adjustsIndent: boolean;
  /** The replaced text up to the cursor, in lower case. It may hold spaces. */
  term: string;
  /** The item starts with the term, instead of merely containing it. */
  isPrefixMatch: boolean;
}

export type CompletionResponse = (CompletionList & CompletionVerdict) | CompletionItem[] | null;

const WORD_END = /[?$]?[\p{L}\p{N}\p{M}_:-]*$/u;
const LONGEST_WORD = 200;

function wordBefore(doc: Text, cursor: number): Offsets {
  const before = doc.sliceString(Math.max(0, cursor - LONGEST_WORD), cursor);
  return { from: cursor - (WORD_END.exec(before)?.[0].length ?? 0), to: cursor };
}

/** The items of a response that match what has been typed, each within its own range. */
export function readSuggestions(
  response: CompletionResponse,
  doc: Text,
  cursor: number,
): PlacedItem[] {
  const list: Partial<CompletionList> = Array.isArray(response)
    ? { items: response }
    : (response ?? {});
  const { items = [], itemDefaults: defaults = {} } = list;
  const word = wordBefore(doc, cursor);

  return items.flatMap((item) => {
    const edit = item.textEdit ?? defaults.editRange;
    const range = edit && ("insert" in edit ? edit.insert : "range" in edit ? edit.range : edit);
    const { from, to } = range ? offsetsOf(doc, range) : word;
    const term = doc.sliceString(from, cursor).toLowerCase();
    const match = (item.filterText ?? item.label).toLowerCase().indexOf(term);
    // One letter is part of nearly everything.
    if (match < 0 || (match > 0 && term.length < 2)) return [];

    const isSnippet =
      (item.insertTextFormat ?? defaults.insertTextFormat) === InsertTextFormat.Snippet;
    const mode = item.insertTextMode ?? defaults.insertTextMode;
    return {
      item: { data: defaults.data as unknown, ...item },
      from,
      to,
      text: item.textEdit?.newText ?? item.textEditText ?? item.insertText ?? item.label,
      isSnippet,
      // Indenting plain text could change a literal that spans lines.
      adjustsIndent: mode ? mode === InsertTextMode.adjustIndentation : isSnippet,
      term,
      isPrefixMatch: match === 0,
    };
  });
}

/** The server's order, except that an item which starts with the term precedes the others. */
export function compareSuggestions(a: PlacedItem, b: PlacedItem): number {
  if (a.isPrefixMatch !== b.isPrefixMatch) return a.isPrefixMatch ? -1 : 1;
  const [first = "", second = ""] = [a.item.sortText, b.item.sortText];
  return first < second ? -1 : first > second ? 1 : 0;
}

/** Whether no row of an endpoint, whose `sortText` counts from 00100, can come before this one. */
export const precedesEndpoint = ({ isPrefixMatch, item }: PlacedItem): boolean =>
  isPrefixMatch && (item.sortText ?? "") < "00100";
