// An automatic PREFIX line gives way when the person declares that prefix too.
import { syntaxTree } from "@codemirror/language";
import { type ChangeSet, type EditorState, StateField } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import type { Offsets } from "../positions.js";

/** The automatic PREFIX lines that the person has not touched, nor made a copy of. */
export const addedDeclarations = StateField.define<readonly Offsets[]>({
  create: () => [],
  update(lines, transaction) {
    const { changes, startState } = transaction;
    if (changes.empty) return lines;
    const insertions: { start: number; text: string }[] = [];
    changes.iterChanges((_fromA, _toA, start, _end, inserted) =>
      insertions.push({ start, text: inserted.toString() }),
    );
    const isCopied = ({ from, to }: Offsets): boolean =>
      insertions.some(({ text }) => text.includes(startState.sliceDoc(from, to)));
    const kept = lines
      .filter((line) => !changes.touchesRange(line.from + 1, line.to - 1) && !isCopied(line))
      .map(({ from, to }) => ({ from: changes.mapPos(from, 1), to: changes.mapPos(to, -1) }));
    if (!transaction.isUserEvent("input.automatic")) return kept;
    for (const { start, text } of insertions) {
      for (const { 0: line, index } of text.matchAll(/PREFIX .*>/g)) {
        kept.push({ from: start + index, to: start + index + line.length });
      }
    }
    return kept;
  },
});

/** The `ex:` of a finished declaration. */
function labelOf(state: EditorState, declaration: SyntaxNode): string | null {
  const label = declaration.getChild(T.PNAME_NS);
  const iri = declaration.getChild(T.IRIREF);
  if (!label || !iri || state.sliceDoc(iri.to - 1, iri.to) !== ">") return null;
  return state.sliceDoc(label.from, label.to);
}

/** Deletes the automatic lines whose prefix the same prologue declares a second time. */
export function supersededDeclarations(state: EditorState): ChangeSet {
  const deletions = state.field(addedDeclarations).flatMap(({ from, to }) => {
    const ours = syntaxTree(state).resolve(from, 1).parent;
    if (ours?.type.id !== T.PrefixDecl) return [];
    const label = labelOf(state, ours);
    const all = ours.parent?.getChildren(T.PrefixDecl) ?? [];
    if (!all.some((other) => other.from !== from && labelOf(state, other) === label)) return [];
    const line = state.doc.lineAt(from);
    const isAlone = line.text.trim().length === to - from && line.to < state.doc.length;
    return isAlone ? { from: line.from, to: line.to + 1 } : { from, to };
  });
  return state.changes(deletions);
}
