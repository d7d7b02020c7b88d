import * as T from "../../grammar/parser.terms.js";
import { firstPrologue } from "../analysis/prefixes.js";
import type { SparqlDocument } from "../syntax/document.js";
import { tokenAfter } from "../syntax/nodes.js";
import type { Edit } from "../syntax/span.js";
import { soleTerm } from "../syntax/token-stream.js";
import { endOfCode, insertAt, startsLine } from "./text-edits.js";

export type Declaration = readonly [prefix: string, namespace: string];

/** Whether a PREFIX line can hold this pair. A backend's map may have anything in it. */
export const isDeclarable = ([prefix, namespace]: Declaration): boolean =>
  soleTerm(`${prefix}:`) === T.PNAME_NS && soleTerm(`<${namespace}>`) === T.IRIREF;

/** One edit that adds PREFIX lines at the end of the prologue, or below the leading comments. */
export function declarePrefixes(
  document: SparqlDocument,
  declarations: readonly Declaration[],
): Edit[] {
  const { lines } = document;
  const texts = declarations
    .filter(isDeclarable)
    .map(([prefix, iri]) => `PREFIX ${prefix}: <${iri}>`);
  if (texts.length === 0) return [];
  const prologue = firstPrologue(document);
  const isWhole = prologue && !document.isBroken(prologue);
  const anchor = isWhole ? (prologue.children.at(-1) ?? prologue) : tokenAfter(document.tree, 0);
  const from = anchor?.from ?? document.text.length;
  const indent = startsLine(document, from) ? lines.indentAt(from) : "";
  if (isWhole) {
    const at = endOfCode(document, prologue.to) ?? prologue.to;
    return [insertAt(at, texts.map((text) => lines.lineEnd + indent + text).join(""))];
  }
  return [insertAt(from, texts.map((text) => text + lines.lineEnd + indent).join(""))];
}
