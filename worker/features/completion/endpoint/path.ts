import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../../grammar/parser.terms.js";
import { childrenOf } from "../../../syntax/nodes.js";
import type { Span } from "../../../syntax/span.js";

/** Where a step stands in a property path. */
export interface PathPlace {
  /** What leads to it: `ex:a` and `ex:c` for `ex:a/(ex:b|ex:c/‸)`. */
  steps: Span[];
  isInverse: boolean;
  /** It ends at the triple's object. */
  isLast: boolean;
}

const isPath = ({ type }: SyntaxNode): boolean =>
  type.id === T.Path || type.id === T.PathNegatedPropertySet;

const lastIndexOf = (nodes: SyntaxNode[], term: number): number =>
  nodes.findLastIndex(({ type }) => type.id === term);

export function placeInPath(step: SyntaxNode): PathPlace {
  const place: PathPlace = { steps: [], isInverse: false, isLast: true };
  for (let inner = step; inner.parent && isPath(inner.parent); inner = inner.parent) {
    const siblings = childrenOf(inner.parent);
    const before = siblings.filter(({ to }) => to <= inner.from);
    const alternative = before.slice(lastIndexOf(before, T.Pipe) + 1);
    const slash = lastIndexOf(alternative, T.Slash);
    const [first, last] = [alternative[0], alternative[slash - 1]];
    if (first && last) place.steps.unshift({ from: first.from, to: last.to });
    if (lastIndexOf(alternative, T.Caret) > slash) place.isInverse = !place.isInverse;
    place.isLast &&= inner.parent.type.id === T.Path && siblings.at(-1)?.from === inner.from;
  }
  return place;
}
