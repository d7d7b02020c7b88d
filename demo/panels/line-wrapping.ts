import { type Extension, Prec } from "@codemirror/state";
import { Decoration, EditorView, MatchDecorator, ViewPlugin } from "@codemirror/view";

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

/** The marks lie innermost, so that they cut no other in two. */
export const lineWrapping: Extension = [EditorView.lineWrapping, Prec.highest(unbrokenVariables)];
