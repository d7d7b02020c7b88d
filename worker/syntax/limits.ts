import { Tree, type TreeBuffer } from "@lezer/common";
import * as T from "../../grammar/parser.terms.js";
import { closers } from "./repair.js";

const MOST_BYTES = 8 * 1024 * 1024;
const MOST_NESTING = 256;

export const TOO_LARGE = "The document is larger than the limit of 8 MiB, so it is not analysed";
export const TOO_DEEP = `Brackets are nested deeper than the limit of ${MOST_NESTING} levels, so the document is not analysed`;

export function isTooLarge(text: string): boolean {
  // A UTF-16 unit takes one to three bytes.
  if (text.length * 3 <= MOST_BYTES) return false;
  return text.length > MOST_BYTES || new TextEncoder().encode(text).length > MOST_BYTES;
}

const openers = [T.LParen, T.LBracket, T.LAnnotation, T.LReified, T.LTripleTerm, T.LCurly];
const depthChange = new Map([
  ...openers.map((term) => [term, 1] as const),
  ...closers.map((term) => [term, -1] as const),
]);

interface Nesting {
  /** Relative to the depth at the subtree's start. */
  peak: number;
  atEnd: number;
}

const measured = new WeakMap<Tree | TreeBuffer, Nesting>();

function measure(subtree: Tree | TreeBuffer): Nesting {
  const known = measured.get(subtree);
  if (known) return known;
  const nesting = { peak: 0, atEnd: 0 };
  const add = (peak: number, change: number): void => {
    nesting.peak = Math.max(nesting.peak, nesting.atEnd + peak);
    nesting.atEnd += change;
  };
  const addNode = (term: number): void => {
    const change = depthChange.get(term);
    if (change) add(change, change);
  };
  if (subtree instanceof Tree) {
    addNode(subtree.type.id);
    for (const { peak, atEnd } of subtree.children.map(measure)) add(peak, atEnd);
  } else {
    for (let i = 0; i < subtree.buffer.length; i += 4) addNode(subtree.buffer[i] ?? 0);
  }
  measured.set(subtree, nesting);
  return nesting;
}

export const isTooDeep = (tree: Tree): boolean => measure(tree).peak > MOST_NESTING;
