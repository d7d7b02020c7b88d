import { ChangeSet, type EditorState, type Text, type TransactionSpec } from "@codemirror/state";
import type { Position, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver-protocol";

export interface Offsets {
  from: number;
  to: number;
}

/** A position past the end of its line, or of the text, counts as that end. */
export function offsetOf(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) return doc.length;
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

/** Converts an LSP range to offsets in `doc`. */
export function offsetsOf(doc: Text, { start, end }: Range): Offsets {
  const from = offsetOf(doc, start);
  return { from, to: Math.max(from, offsetOf(doc, end)) };
}

export function positionOf(doc: Text, offset: number): Position {
  const line = doc.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

export function rangeOf(doc: Text, { from, to }: Offsets): Range {
  return { start: positionOf(doc, from), end: positionOf(doc, to) };
}

export function changesOf(doc: Text, edits: readonly TextEdit[]): ChangeSet {
  const changes = edits.map((edit) => ({ ...offsetsOf(doc, edit.range), insert: edit.newText }));
  // Out of order, each change would be composed with all before it. The sort is stable.
  changes.sort((a, b) => a.from - b.from || a.to - b.to);
  return ChangeSet.of(changes, doc.length);
}

/** The part of a workspace edit that is meant for this version of this document. */
export function editsFor(edit: WorkspaceEdit, uri: string, version: number): TextEdit[] {
  if (!edit.documentChanges) return edit.changes?.[uri] ?? [];
  return edit.documentChanges.flatMap((change) =>
    "textDocument" in change &&
    change.textDocument.uri === uri &&
    (change.textDocument.version ?? version) === version
      ? change.edits.filter((textEdit) => "newText" in textEdit)
      : [],
  );
}

/** Applies `changes` so that text inserted right at the cursor ends up before it. */
export function keepingCursorBehind(state: EditorState, changes: ChangeSet): TransactionSpec {
  const selection = state.selection.map(changes, 1);
  // Naming a selection closes the suggestions and ends a snippet, so do it only where needed.
  return selection.eq(state.selection.map(changes)) ? { changes } : { changes, selection };
}
