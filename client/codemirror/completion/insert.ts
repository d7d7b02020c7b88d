import {
  type Completion,
  nextSnippetField,
  pickedCompletion,
  snippet,
} from "@codemirror/autocomplete";
import { indentUnit } from "@codemirror/language";
import { type EditorState, type StateEffect, Text, type TransactionSpec } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { changesOf, type Offsets } from "../positions.js";
import { addPairs, pairsIn } from "../typing/closers.js";
import { partAhead } from "../typing/give-way.js";
import { addRest, rests } from "../typing/rests.js";
import type { PlacedItem } from "./suggestions.js";
import { parseSnippet, type Snippet } from "./snippet.js";

/** Indents the later lines like the line at `offset`; a leading tab is one more level. */
function indented(state: EditorState, offset: number, lines: string[]): string[] {
  const { text } = state.doc.lineAt(offset);
  const base = text.slice(0, text.length - text.trimStart().length);
  const unit = state.facet(indentUnit);
  return lines.map((line, index) =>
    index === 0 ? line : base + line.replace(/^\t+/, (tabs) => unit.repeat(tabs.length)),
  );
}

/**
 * Selects the first field and lets Tab visit the others. CodeMirror's template syntax cannot spell
 * every text, so it is given blanks of the same length, and only its selection and effects are used.
 */
function fieldsOf(state: EditorState, range: Offsets, { text, fields }: Snippet): TransactionSpec {
  let template = "";
  let end = 0;
  for (const { index, from, to } of fields) {
    template += `${" ".repeat(from - end)}\${${index}:${" ".repeat(to - from)}}`;
    end = to;
  }
  template += " ".repeat(text.length - end);
  if (!fields.some((field) => field.index === 0)) template += "${0}";

  let spec: TransactionSpec = {};
  snippet(template)(
    { state, dispatch: ({ selection, effects }) => (spec = { selection, effects }) },
    null,
    range.from,
    range.to,
  );
  return spec;
}

/** Marks all that follows the suggested word at `offset` as ours, so that it can give way. */
function restOf(
  { text, fields }: Snippet,
  { item: { label }, term }: PlacedItem,
  offset: number,
): StateEffect<unknown>[] {
  const first = fields.toSorted((a, b) => (a.index || Infinity) - (b.index || Infinity))[0];
  const { from: cursor, to: unreached } = first ?? { from: text.length, to: text.length };
  const start = text.startsWith(label) ? label.length : text.search(/( | \.\n[ \t]*)?$/);
  const last = fields.findLast(({ from, to }) => from < to && /^[)"]?$/.test(text.slice(to)));
  const tag = text.startsWith('"') ? text.slice(text.lastIndexOf('"') + 1, start) : undefined;
  const isUnused = start <= cursor && (start < text.length || tag !== undefined);
  const rest = {
    from: offset + start,
    to: offset + text.length,
    accepted: label,
    beforeCursor: text.slice(start, cursor),
    unreachedFrom: offset + unreached,
    typedBlanks: isUnused ? "" : null,
    lastValue: last && text.slice(last.from, last.to),
    openQuote: /^["']/.exec(term)?.[0],
    tag,
  };
  return [addRest.of(rest), addPairs.of(pairsIn(text, offset, offset + unreached))];
}

/**
 * For the suggestion `AS` in `BIND (2 A‸ AS ?name)`: goes on to the next field and returns true.
 * Once the fields are gone, the snippet's part makes room instead.
 */
export function passRepeatedWord(view: EditorView, { item, from }: PlacedItem): boolean {
  const { state } = view;
  const parts = state.field(rests).map((rest) => partAhead(state, rest));
  const part = parts.find((found) => found?.token === item.label);
  if (!part) return false;
  const hasMoved = nextSnippetField(view);
  const line = state.doc.lineAt(from);
  const wordEnd = line.from + state.sliceDoc(line.from, from).trimEnd().length;
  const changes = hasMoved ? { from: wordEnd, to: part.from } : { from: part.from, to: part.to };
  view.dispatch({ changes, userEvent: "delete.rest" });
  return hasMoved;
}

/** Inserts a suggestion and makes its additional edits, as one undo step. */
export function insertSuggestion(
  view: EditorView,
  suggestion: PlacedItem,
  completion: Completion,
): void {
  const { state } = view;
  const additional = changesOf(state.doc, suggestion.item.additionalTextEdits ?? []);
  const from = additional.mapPos(suggestion.from, 1);
  const to = Math.max(from, additional.mapPos(suggestion.to, -1));

  const lines = suggestion.text.split(/\r\n?|\n/);
  const source = (suggestion.adjustsIndent ? indented(state, suggestion.from, lines) : lines).join(
    "\n",
  );
  const parsed = suggestion.isSnippet ? parseSnippet(source) : { text: source, fields: [] };
  const prepared = state.update({ changes: additional }).state;
  const insert = Text.of(parsed.text.split("\n"));
  const { selection, effects = [] } = fieldsOf(prepared, { from, to }, parsed);
  view.dispatch({
    selection,
    effects: restOf(parsed, suggestion, from).concat(effects),
    changes: additional.compose(prepared.changes({ from, to, insert })),
    scrollIntoView: true,
    userEvent: "input.complete",
    annotations: pickedCompletion.of(completion),
  });
}
