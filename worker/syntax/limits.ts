import { Tree, type TreeBuffer } from "@lezer/common";
import { parser } from "../../grammar/parser.js";
import * as T from "../../grammar/parser.terms.js";
import { closers } from "./repair.js";

const MOST_BYTES = 8 * 1024 * 1024;
const MOST_NESTING = 256;

export const TOO_LARGE = "The document is larger than the limit of 8 MiB, so it is not analysed";
export const TOO_DEEP = `The document is nested deeper than the limit of ${MOST_NESTING} levels, so it is not analysed`;

export function isTooLarge(text: string): boolean {
  // A UTF-16 unit takes one to three bytes.
  if (text.length * 3 <= MOST_BYTES) return false;
  return text.length > MOST_BYTES || new TextEncoder().encode(text).length > MOST_BYTES;
}

const openers = [T.LParen, T.LBracket, T.LAnnotation, T.LReified, T.LTripleTerm, T.LCurly];
const depthChange = new Int8Array(parser.nodeSet.types.length);
for (const term of openers) depthChange[term] = 1;
for (const term of closers) depthChange[term] = -1;

/**
 * Operators nest too, up to seven nodes within one bracket. A worker's call stack is small, so a
 * tree this high is refused even with fewer brackets.
 */
const MOST_TREE_LEVELS = 800;

interface Nesting {
  /** Open brackets, relative to the subtree's start. */
  peak: number;
  atEnd: number;
  levels: number;
}

/** A shorter subtree is measured faster than it is remembered. */
const SHORTEST_REMEMBERED = 256;
const measured = new WeakMap<Tree | TreeBuffer, Nesting>();

function addToken(nesting: Nesting, term: number): void {
  nesting.atEnd += depthChange[term] ?? 0;
  nesting.peak = Math.max(nesting.peak, nesting.atEnd);
}

function measure(subtree: Tree | TreeBuffer): Nesting {
  const isLong = subtree.length >= SHORTEST_REMEMBERED;
  const known = isLong && measured.get(subtree);
  if (known) return known;
  const nesting = { peak: 0, atEnd: 0, levels: 1 };
  if (subtree instanceof Tree) {
    addToken(nesting, subtree.type.id);
    for (const child of subtree.children) {
      const { peak, atEnd, levels } = measure(child);
      nesting.peak = Math.max(nesting.peak, nesting.atEnd + peak);
      nesting.atEnd += atEnd;
      nesting.levels = Math.max(nesting.levels, levels + Number(!subtree.type.isAnonymous));
    }
  } else {
    for (let i = 0; i < subtree.buffer.length; i += 4) addToken(nesting, subtree.buffer[i] ?? 0);
  }
  if (isLong) measured.set(subtree, nesting);
  return nesting;
}

export function isTooDeep(tree: Tree): boolean {
  const { peak, levels } = measure(tree);
  return peak > MOST_NESTING || levels > MOST_TREE_LEVELS;
}
