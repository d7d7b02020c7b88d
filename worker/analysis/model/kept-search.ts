// Searches each part that has one of some terms for lists of parts within it, and keeps those.
import type { Span } from "../../syntax/span.js";
import type { PartFor } from "./index.js";
import { type Dependency, kept } from "./kept.js";
import type { Part } from "./part.js";
import { holdsAnyOf, type PlacedShape } from "./shape.js";

/** The hits in a part, and the results of its children that have some. Offsets are from its start. */
interface Result {
  hits: PlacedShape[][];
  inner: { index: number; offset: number; result: Result }[];
}

const NO_HITS: Result = { hits: [], inner: [] };

function keptResults<Id extends number>(
  terms: readonly Id[],
  search: (part: PartFor<Id>) => Part[][],
  contextOf?: Dependency,
): (part: Part) => Result {
  const isSearched = holdsAnyOf(terms);
  const resultOf = kept((part): Result => {
    const isOwner = terms.includes(part.term as Id);
    const hits = (isOwner ? search(part as PartFor<Id>) : []).map((hit) =>
      hit.map(({ from, shape }) => ({ offset: from - part.from, shape })),
    );
    const inner: Result["inner"] = [];
    part.shape.children.forEach(({ offset, shape }, index) => {
      const result = isSearched(shape) ? resultOf(part.children[index] as Part) : NO_HITS;
      if (result !== NO_HITS) inner.push({ index, offset, result });
    });
    return hits.length + inner.length > 0 ? { hits, inner } : NO_HITS;
  }, contextOf);
  return (root) => (isSearched(root.shape) ? resultOf(root) : NO_HITS);
}

export function keptSearch<Id extends number, Hit extends Part[]>(
  terms: readonly Id[],
  search: (part: PartFor<Id>) => Hit[],
  contextOf?: Dependency,
): (root: Part) => Hit[] {
  const resultOf = keptResults(terms, search, contextOf);
  function collect(part: Part, { hits, inner }: Result, found: Hit[]): Hit[] {
    for (const hit of hits) {
      found.push(hit.map(({ offset, shape }) => part.at(part.from + offset, shape.term)) as Hit);
    }
    for (const { index, result } of inner) collect(part.children[index] as Part, result, found);
    return found;
  }
  return (root) => collect(root, resultOf(root), []);
}

/** The place of a part, and its `name`. */
export interface NamedSpan extends Span {
  readonly name: string;
}

/** For a search with many hits: it does not open the groups on the way to each. */
export function keptSpans<Id extends number>(
  terms: readonly Id[],
  search: (part: PartFor<Id>) => Part[][],
  contextOf?: Dependency,
): (root: Part) => NamedSpan[][] {
  const resultOf = keptResults(terms, search, contextOf);
  function collect(start: number, { hits, inner }: Result, found: NamedSpan[][]): NamedSpan[][] {
    const place = ({ offset, shape: { length, name } }: PlacedShape): NamedSpan => ({
      from: start + offset,
      to: start + offset + length,
      name,
    });
    for (const hit of hits) found.push(hit.map(place));
    for (const { offset, result } of inner) collect(start + offset, result, found);
    return found;
  }
  return (root) => collect(root.from, resultOf(root), []);
}
