import type { TreeCursor } from "@lezer/common";
import { isToken } from "../../grammar/keywords.js";
import * as T from "../../grammar/parser.terms.js";
import type { ParseTreeElement } from "../protocol.js";
import type { SparqlDocument } from "../syntax/document.js";
import { isIri } from "../syntax/nodes.js";
import { operationForm } from "../syntax/operation.js";
import type { Span } from "../syntax/span.js";

/** The specification's name for a token that the grammar files under a wider term. */
function tokenKind({ type }: TreeCursor, text: string): string {
  switch (type.id) {
    case T.Var:
      return text.startsWith("?") ? "VAR1" : "VAR2";
    case T.String: {
      const isLong = text.startsWith('"""') || text.startsWith("'''");
      return `STRING_LITERAL${isLong ? "_LONG" : ""}${text.startsWith("'") ? 1 : 2}`;
    }
    case T.BuiltInName:
      return text.toUpperCase();
    case T.Skipped:
      return "Unexpected";
    default:
      return type.name;
  }
}

/** The node that the specification puts around a token, and that the grammar leaves out for speed. */
function wrapperKind(term: number, parent: number): string | null {
  if (term === T.Var) return "Var";
  if (term === T.Skipped) return "Error";
  return isIri(term) && parent !== T.PrefixDecl && parent !== T.BaseDecl ? "iri" : null;
}

/** The tree for `qlueLs/parseTree`. With trivia, its tokens spell the text. */
export function parseTreeOf(document: SparqlDocument, skipTrivia: boolean): ParseTreeElement {
  const { lines } = document;
  const cursor = document.tree.cursor();
  const token = (kind: string, span: Span): ParseTreeElement => ({
    type: "token",
    kind,
    range: lines.range(span),
    text: document.slice(span),
  });
  const node = (kind: string, span: Span, children: ParseTreeElement[]): ParseTreeElement => ({
    type: "node",
    kind,
    range: lines.range(span),
    children,
  });

  function readChildren({ from, to }: Span): ParseTreeElement[] {
    const parent = cursor.type.id;
    const children: ParseTreeElement[] = [];
    let covered = from;
    const fillGap = (end: number): void => {
      if (end > covered && !skipTrivia)
        children.push(token("WHITESPACE", { from: covered, to: end }));
    };
    if (cursor.firstChild()) {
      do {
        fillGap(cursor.from);
        covered = cursor.to;
        if (!skipTrivia || cursor.type.id !== T.Comment) children.push(readElement(parent));
      } while (cursor.nextSibling());
      cursor.parent();
    }
    fillGap(to);
    return children;
  }

  function readElement(parent: number): ParseTreeElement {
    const span = { from: cursor.from, to: cursor.to };
    if (span.from === span.to) return node("Error", span, []);
    if (!isToken(cursor.type.id)) return node(cursor.name, span, readChildren(span));
    const leaf = token(tokenKind(cursor, document.slice(span)), span);
    const wrapper = wrapperKind(cursor.type.id, parent);
    return wrapper ? node(wrapper, span, [leaf]) : leaf;
  }

  const whole = { from: 0, to: document.text.length };
  const kind = operationForm(document.text) === "update" ? "UpdateUnit" : "QueryUnit";
  return node(kind, whole, readChildren(whole));
}
