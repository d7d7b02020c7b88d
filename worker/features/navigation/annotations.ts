// Comments that tools read, and in which they find variables by name.
import type { SparqlDocument } from "../../syntax/document.js";
import type { Span } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";
import { commentsIn } from "../../edits/text-edits.js";

export interface Mention extends Span {
  /** The span holds just this, without a `?`. */
  name: string;
  /**
   * A `column` is a variable of the outermost query. A `variable` is found by its text, wherever it
   * is. A `parameter` is grlc's `year` for `?_year_integer`.
   */
  kind: "column" | "variable" | "parameter";
}

/** Wikidata's `#defaultView:Map{"hide":"?x"}`, and grlc's `#+ transform: {"id": "?x"}`. */
const NAMES_COLUMNS = /#\s*defaultView\s*:|^#\+/i;
/** Wikidata's `#TEMPLATE={"template":"Towns of ?land","variables":{"?land":{"query":"…"}}}`. */
const TEMPLATE = /^#\s*TEMPLATE\s*=/;
/** A template's `query` is a query of its own, and the `?` of a URL is no variable. */
const VARIABLE_OR_OTHER = /"query"\s*:\s*"(?:[^"\\]|\\.)*"|\w:\/\/[^\s"']*|\?/g;
const DECORATOR = /^#\+ ?(\w+)\s*:/;
/** `#+ enumerate: [year, land]` */
const LISTED_INLINE = /^#\+ ?(?:enumerate|defaults)\s*:\s*\[[^[]*$/;
const LISTED = /^(#\+\s*-\s*["']?)([\p{L}\p{N}]+)["']?\s*(?::|$)/u;

/** The name under which grlc offers a variable as a parameter. */
export const parameterName = (variable: string): string | undefined =>
  /^__?([^_]+)/.exec(variable)?.[1];

function variablesIn(text: string, offset: number, kind: Mention["kind"]): Mention[] {
  return [...text.matchAll(VARIABLE_OR_OTHER)].flatMap(({ 0: found, index }) => {
    const name = found === "?" ? text.slice(index + 1, nextToken(text, index).to) : "";
    const from = offset + index + 1;
    return name ? [{ from, to: from + name.length, name, kind }] : [];
  });
}

/** Columns that a view of Wikidata's query service looks for by name. */
const VIEW_COLUMNS = new Map([
  ["map", ["layer", "rgb"]],
  ["graph", ["rgb", "edgeLabel"]],
  ["bubblechart", ["rgb"]],
]);

/** The view of a `#defaultView` comment, if it reads a column of this name. */
export function viewThatReads({ text }: SparqlDocument, name: string): string | undefined {
  const view = /#\s*defaultView\s*:\s*(\w+)/i.exec(text)?.[1];
  return view && VIEW_COLUMNS.get(view.toLowerCase())?.includes(name) ? view : undefined;
}

export function mentionsIn(document: SparqlDocument): Mention[] {
  let decorator = "";
  return commentsIn(document, { from: 0, to: document.text.length }).flatMap((comment) => {
    const text = document.slice(comment);
    decorator = DECORATOR.exec(text)?.[1] ?? decorator;
    const [, lead = "", name] = LISTED.exec(text) ?? [];
    if (name && (decorator === "enumerate" || decorator === "defaults")) {
      const from = comment.from + lead.length;
      return [{ from, to: from + name.length, name, kind: "parameter" }];
    }
    if (LISTED_INLINE.test(text)) {
      return [...text.matchAll(/(?<=[[,]\s*["']?)[\p{L}\p{N}]+(?=["']?\s*[,\]:])/gu)].map(
        ({ 0: listed, index }) => {
          const from = comment.from + index;
          return { from, to: from + listed.length, name: listed, kind: "parameter" };
        },
      );
    }
    if (TEMPLATE.test(text)) return variablesIn(text, comment.from, "variable");
    return NAMES_COLUMNS.test(text) ? variablesIn(text, comment.from, "column") : [];
  });
}
