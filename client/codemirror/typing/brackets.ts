// Brackets and quotes. Whether they are closed at all is left to CodeMirror's `closeBrackets`.
import { indentService } from "@codemirror/language";
import type { ChangeSpec, EditorState, Extension, TransactionSpec } from "@codemirror/state";
import type { Command } from "@codemirror/view";
import * as T from "../../../grammar/parser.terms.js";
import { automaticPairs, CLOSER_OF, isQuote, type Pair } from "./closers.js";
import { contextAfter, contextAt, continuesIri, lex, lexemesBefore } from "./context.js";

const BRACKET_TERMS: Record<string, { opening: number[]; closing: number[] }> = {
  ")": { opening: [T.LParen, T.LTripleTerm], closing: [T.RParen, T.RTripleTerm] },
  "]": { opening: [T.LBracket], closing: [T.RBracket] },
  "}": { opening: [T.LCurly, T.LAnnotation], closing: [T.RCurly, T.RAnnotation] },
};

const charAt = (state: EditorState, offset: number): string => state.sliceDoc(offset, offset + 1);

/** The pair whose automatic closer is the next thing after `offset`. */
function pairAhead(state: EditorState, offset: number): Pair | undefined {
  const ahead = state
    .field(automaticPairs)
    .filter(({ open, close }) => open < offset && offset <= close);
  const [nearest] = ahead.sort((a, b) => a.close - b.close);
  return nearest && state.sliceDoc(offset, nearest.close).trim() === "" ? nearest : undefined;
}

/** Whether `key` at `offset` would close this pair, and not a bracket or a string within it. */
function closes(state: EditorState, { open }: Pair, offset: number, key: string): boolean {
  const terms = BRACKET_TERMS[key];
  // The `>` of a snippet's IRI.
  if (!terms) return true;
  // The `#` of `{{#if a}}` or `{# note #}` starts no comment.
  if (/^(?:\{\{#.*|\{#.*|\{#[^]*#)$/.test(state.sliceDoc(open, offset))) return true;
  const inside = lex(state.doc.sliceString(open + 1, offset));
  const count = (wanted: number[]): number =>
    inside.filter(({ term }) => wanted.includes(term)).length;
  return contextAfter(inside) === "code" && count(terms.opening) <= count(terms.closing);
}

function typing(from: number, to: number, insert: string): TransactionSpec {
  const selection = { anchor: from + insert.length };
  return {
    changes: { from, to, insert },
    selection,
    userEvent: "input.type",
    scrollIntoView: true,
  };
}

function stepOver(state: EditorState, offset: number, key: string): TransactionSpec | null {
  const pair = pairAhead(state, offset);
  if (!pair || charAt(state, pair.close) !== key || !closes(state, pair, offset, key)) return null;
  const line = state.doc.lineAt(offset);
  const closerLine = state.doc.lineAt(pair.close);
  // On an empty line, the closer comes up with its indentation.
  const replacesLine = closerLine.from > offset && line.text.trim() === "";
  return replacesLine
    ? typing(line.from, pair.close + 1, state.sliceDoc(closerLine.from, pair.close + 1))
    : typing(offset, pair.close + 1, key);
}

/** The key that ends a string takes the place of all its automatic quotes. */
function typeInString(
  state: EditorState,
  offset: number,
  key: string,
  string: string,
): TransactionSpec {
  const isAutomatic = (at: number): boolean =>
    charAt(state, at) === key && state.field(automaticPairs).some(({ close }) => close === at);
  let to = offset;
  if (contextAfter(lex(string + key)) === "code") while (isAutomatic(to)) to++;
  return typing(offset, to, key);
}

/** What typing `key` at the cursor does. Null leaves that to the other extensions. */
export function typeBracket(state: EditorState, key: string): TransactionSpec | null {
  const { head } = state.selection.main;
  if (key === ">") return stepOver(state, head, key);
  const isCloser = Object.hasOwn(BRACKET_TERMS, key);
  if (!isCloser && !isQuote(key) && !Object.hasOwn(CLOSER_OF, key)) return null;

  const before = lexemesBefore(state, head);
  const last = before.at(-1);
  const plain = typing(head, head, key);
  if (last?.isOpen && last.term === T.String) return typeInString(state, head, key, last.text);
  if (last?.isOpen && !isCloser) return plain;
  // As in `dbr:Up_\(film\)`.
  if (last?.text === "\\") return plain;
  if (isCloser) return stepOver(state, head, key) ?? plain;
  return continuesIri(before, key) ? plain : null;
}

/** Backspace on an opening bracket takes its automatic closer along, also from a later line. */
export const deleteEmptyPair: Command = (view) => {
  const { state } = view;
  const { head, empty } = state.selection.main;
  if (state.readOnly || !empty || state.selection.ranges.length > 1 || head === 0) return false;
  const pair = pairAhead(state, head);
  const opener = charAt(state, head - 1);
  let changes: ChangeSpec | null = null;
  if (pair?.open === head - 1 && (!isQuote(opener) || pair.close === head)) {
    // The third quote of a long string has three closers.
    const closers = state.field(automaticPairs).filter(({ open }) => open === pair.open);
    changes = { from: head - 1, to: pair.close + closers.length };
  } else if (isQuote(opener) || Object.hasOwn(CLOSER_OF, opener)) {
    // In `"a\"‸"` and `# (‸)` the stock command would see a pair.
    if (contextAt(state, head - 1) !== "code") changes = { from: head - 1, to: head };
  }
  if (changes) view.dispatch({ changes, userEvent: "delete.backward", scrollIntoView: true });
  return changes !== null;
};

/** Indentation would become part of a long string's value. */
export const breakLongString: Command = (view) => {
  const { state } = view;
  const isInside = state.selection.ranges.every(
    ({ from }) => contextAt(state, from) === "long string",
  );
  if (state.readOnly || !isInside) return false;
  view.dispatch(state.replaceSelection(state.lineBreak), {
    userEvent: "input",
    scrollIntoView: true,
  });
  return true;
};

/** A closing bracket re-indents its line. In a string that is not closed yet, the tree would let it. */
export const longStringIndentation: Extension = indentService.of(({ state }, offset) => {
  const isCloser = /^\s*[)\]}]/.test(state.doc.lineAt(offset).text);
  return isCloser && contextAt(state, offset) === "long string" ? null : undefined;
});
