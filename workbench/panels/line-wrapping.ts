import { type Extension, Prec, type Range } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  MatchDecorator,
  ViewPlugin,
} from "@codemirror/view";

// A browser takes the ? of ?name for the end of a question, and breaks the line behind it.
// A highlight style could prevent that, but would replace the token colours.
const variables = new MatchDecorator({
  regexp: /\?[\p{L}\p{N}_]{1,30}/gu,
  decoration: Decoration.mark({ attributes: { style: "white-space: pre" } }),
});

const unbrokenVariables = ViewPlugin.define(
  (view) => ({
    marks: variables.createDeco(view),
    update(update) {
      this.marks = variables.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

function hangingLines({ state: { doc }, viewport }: EditorView): DecorationSet {
  const lines: Range<Decoration>[] = [];
  const last = doc.lineAt(viewport.to).number;
  for (let number = doc.lineAt(viewport.from).number; number <= last; number++) {
    const { from, text } = doc.line(number);
    // Tab stops would move with the padding.
    if (text.includes("\t")) continue;
    const style = `--hang: min(${text.search(/[^ ]|$/) + 2}ch, 25vw)`;
    lines.push(Decoration.line({ class: "cm-hanging", attributes: { style } }).range(from));
  }
  return Decoration.set(lines);
}

/** The later rows of a wrapped line start two columns to the right of its first. */
const hangingIndent = [
  ViewPlugin.define(
    (view) => ({
      lines: hangingLines(view),
      update({ docChanged, viewportChanged }) {
        if (docChanged || viewportChanged) this.lines = hangingLines(view);
      },
    }),
    { decorations: ({ lines }) => lines },
  ),
  EditorView.theme({
    // 6px is CodeMirror's own padding.
    ".cm-line.cm-hanging": {
      paddingLeft: "calc(6px + var(--hang))",
      textIndent: "calc(-1 * var(--hang))",
    },
    ".cm-hanging *": { textIndent: "0" },
  }),
];

/** The marks lie innermost, so that they cut no other in two. */
export const lineWrapping: Extension = [
  EditorView.lineWrapping,
  Prec.highest(unbrokenVariables),
  hangingIndent,
];
