// Comments that tools read, and in which they find variables by name.
import type { SparqlDocument } from "../../syntax/document.js";
import type { Span } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";
import { commentsIn } from "../text-edits.js";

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
    if (TEMPLATE.test(text)) return variablesIn(text, comment.from, "variable");
    return NAMES_COLUMNS.test(text) ? variablesIn(text, comment.from, "column") : [];
  });
}
