// The document as the formatter sees it: every token in one list, and a plain tree over them.
import { builtIns } from "../../../grammar/built-ins.js";
import { isImplied } from "../../../grammar/implied.js";
import { isKeyword, isToken } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import type { Span } from "../../syntax/span.js";
import type { Style } from "../../edits/style.js";
import { displayWidth, lastLineStart } from "../../edits/width.js";

export interface FormatToken extends Span {
  readonly kind: "token";
  readonly term: number;
  /** As it will be written. */
  readonly text: string;
  /** Infinite for a token of several lines. */
  readonly width: number;
  /** Whether the source has a line break between the token before and this one. */
  readonly startsLine: boolean;
  /** Whether the source has a blank line there, and the style keeps those. */
  readonly followsBlankLine: boolean;
  readonly followsComment: boolean;
}

export interface Node {
  readonly term: number;
  readonly parent: Node | null;
  /** Without comments and skipped tokens. */
  readonly children: readonly Node[];
  /** The first token of the node; null if the text lacks all of it. */
  readonly token: FormatToken | null;
}

export interface FormatTree {
  readonly text: string;
  /** Where the text starts, after any byte-order mark. */
  readonly start: number;
  /** Comments included. The last one is empty and stands for the end of the text. */
  readonly tokens: readonly FormatToken[];
  readonly root: Node;
  /** The nodes at every so many levels of a deep tree, inner ones first. */
  readonly deepNodes: readonly Node[];
  readonly lineEnd: string;
}

/** The term of the token at the end of the text. */
export const END_OF_TEXT = -1;

/** Whether tokens of this term are in the list only, and not in the tree. */
export const isAside = (term: number): boolean => term === T.Comment || term === T.Skipped;

function capitalized(term: number, text: string): string {
  if (isKeyword(term) || term === T.And || term === T.Or) return text.toUpperCase();
  if (term !== T.BuiltInName) return text;
  // `isiri` becomes `isIRI`, but ISIRI is in capitals already.
  const capitals = text.toUpperCase();
  return text === capitals ? text : (builtIns.get(capitals)?.name ?? text);
}

const LEVELS_BETWEEN_DEEP_NODES = 64;
const [LF, CR] = [10, 13];
const NO_CHILDREN: readonly Node[] = [];

export function readFormatTree(document: SparqlDocument, style: Style): FormatTree {
  const { text } = document;
  const start = text.startsWith("\ufeff") ? 1 : 0;
  const tokens: FormatToken[] = [];
  // Taken from between tokens, because a long string may have line ends of its own.
  let lineEnd: string | undefined;

  function addToken(term: number, from: number, to: number): FormatToken {
    const previous = tokens.at(-1);
    let breaks = 0;
    for (let at = previous?.to ?? start; at < from; at++) {
      const c = text.charCodeAt(at);
      if (c !== LF && c !== CR) continue;
      const length = c === CR && text.charCodeAt(at + 1) === LF ? 2 : 1;
      lineEnd ??= text.slice(at, at + length);
      at += length - 1;
      breaks++;
    }
    const written = text.slice(from, to);
    const mayHoldLines = term === T.String || term === T.PathRepeat;
    const token: FormatToken = {
      kind: "token",
      term,
      from,
      to,
      text: style.capitalizeKeywords ? capitalized(term, written) : written,
      width: mayHoldLines && lastLineStart(written) > 0 ? Infinity : displayWidth(written),
      startsLine: breaks > 0,
      followsBlankLine: breaks > 1 && style.keepEmptyLines,
      followsComment: previous?.term === T.Comment,
    };
    tokens.push(token);
    return token;
  }

  const cursor = document.tree.cursor();
  const deepNodes: Node[] = [];
  function readNode(parent: Node | null, level: number): Node {
    const { type, from, to } = cursor;
    const token = isToken(type.id) && from < to ? addToken(type.id, from, to) : null;
    const node = { term: type.id, parent, children: NO_CHILDREN, token };
    if (token || !cursor.firstChild()) return node;
    const children: Node[] = [];
    do {
      const child = readNode(node, level + 1);
      if (isAside(child.term) || isImplied(child.term)) continue;
      children.push(child);
      node.token ??= child.token;
    } while (cursor.nextSibling());
    cursor.parent();
    node.children = children;
    if (level % LEVELS_BETWEEN_DEEP_NODES === 0) deepNodes.push(node);
    return node;
  }

  const root = readNode(null, 1);
  addToken(END_OF_TEXT, text.length, text.length);
  return { text, start, tokens, root, deepNodes, lineEnd: lineEnd ?? document.lines.lineEnd };
}
