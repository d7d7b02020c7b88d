// Completion within a literal: a string that is being typed, and its language tag.
import { readToken } from "../../../grammar/lexer.js";
import * as T from "../../../grammar/parser.terms.js";
import { StringSource } from "../../../grammar/source.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { isIri, tokenBefore } from "../../syntax/nodes.js";
import type { Span } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";
import type { Typed } from "./typed.js";

const LONGEST_TAG = 40;
const UNESCAPED: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };

/** What a string holds so far: `a"b` for `"a\"b`. */
export const contentOf = (typed: string): string =>
  typed.slice(1).replace(/\\(.?)/gs, (_, mark: string) => UNESCAPED[mark] ?? mark);

/** In `"Ge‸ ; ex:q "b"` the quote that seems to close the string opens another. */
function closesOnItsLine({ text, lines }: SparqlDocument, from: number): boolean {
  const source = new StringSource(text, from);
  const end = lines.end(lines.lineAt(from));
  for (let token; source.pos < end && (token = readToken(source)); source.pos += token.length) {
    if (token.flaw === "unclosed-string") return false;
  }
  return true;
}

/** The end of the tag or datatype, if any, of the string that ends at `to`. */
function literalEnd(text: string, to: number): number {
  const next = nextToken(text, to);
  if (next.term === T.LANG_DIR) return next.to;
  const datatype = next.term === T.DoubleCaret && nextToken(text, next.to);
  return datatype && isIri(datatype.term) ? datatype.to : to;
}

/** The whole literal, for a cursor inside `string`. A long string is prose, and gives null. */
export function stringAt(document: SparqlDocument, offset: number, string: Span): Typed | null {
  const { text } = document;
  const { from } = string;
  const state = text.startsWith(text.charAt(from).repeat(3), from) ? null : document.stateAt(from);
  if (!state?.accepts(T.String)) return null;
  const to = closesOnItsLine(document, from) ? literalEnd(text, string.to) : offset;
  return { from, to, text: text.slice(from, offset), kind: "string", state };
}

/** The `@en` at the cursor, and where its string starts. */
export function languageTagAt(document: SparqlDocument, offset: number): Typed | null {
  const { text, tree } = document;
  const [typed] = /@[a-z0-9-]*$/i.exec(text.slice(Math.max(0, offset - LONGEST_TAG), offset)) ?? [];
  const from = offset - (typed?.length ?? 0);
  const string = typed ? tokenBefore(tree, from) : null;
  if (!typed || string?.type.id !== T.String || string.to !== from) return null;
  const state = document.stateAt(from);
  if (!state?.accepts(T.LANG_DIR)) return null;
  const to = Math.max(offset, nextToken(text, from).to);
  return { from, to, text: typed, kind: "language", state, termFrom: string.from };
}
