// Keeps what is found out about a part with its shape, so that an edit elsewhere costs nothing here.
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import type { Model, PartFor } from "./index.js";
import type { Part } from "./part.js";
import type { Shape } from "./shape.js";

/** All that a fact depends on outside its part. It is found anew when this changes. */
export type Context = (model: Model) => symbol;

const MOST_CONTEXTS = 64;
const contexts = new Map<string, symbol>();

/** A context from a text that describes it. Null says that nothing can be kept for long. */
export function contextFrom(describe: (document: SparqlDocument) => string | null): Context {
  const known = new WeakMap<Model, symbol>();
  return (model) => {
    let context = known.get(model);
    if (context) return context;
    const text = describe(model.document);
    if (contexts.size > MOST_CONTEXTS) contexts.clear();
    context = text === null ? model.version : (contexts.get(text) ?? Symbol());
    if (text !== null) contexts.set(text, context);
    known.set(model, context);
    return context;
  };
}

let slots = 0;

/** `compute` looks only within its part, and gives no parts and only relative positions. */
export function kept<Value>(
  compute: (part: Part) => Value,
  contextOf?: Context,
): (part: Part) => Value {
  const slot = 2 * slots++;
  return (part) => {
    // What an INCLUDE means is written elsewhere.
    const context = part.holds(T.Include) ? part.model.version : (contextOf?.(part.model) ?? null);
    const facts = (part.shape.facts ??= new Array(2 * slots));
    if (facts[slot] !== context) {
      facts[slot + 1] = compute(part);
      facts[slot] = context;
    }
    return facts[slot + 1] as Value;
  };
}

/** As `kept`, for a search that gives lists of the parts within its part. */
export function keptHits<Hit extends Part[]>(
  search: (part: Part) => Hit[],
  contextOf?: Context,
): (part: Part) => Hit[] {
  const placesIn = kept(
    (part) =>
      search(part).map((hit) => hit.map(({ from, term }) => ({ offset: from - part.from, term }))),
    contextOf,
  );
  return (part) =>
    placesIn(part).map(
      (places) => places.map(({ offset, term }) => part.at(part.from + offset, term)) as Hit,
    );
}

/** Searches each part that has one of the terms. Subtrees that were kept and had no hit stay shut. */
export function keptSearch<Id extends number, Hit extends Part[]>(
  terms: readonly Id[],
  search: (part: PartFor<Id>) => Hit[],
  contextOf?: Context,
): (root: Part) => Hit[] {
  const ownHits = keptHits((part) => (part.is(...terms) ? search(part) : []), contextOf);
  const hasHits = (part: Part): boolean => terms.some((term) => part.holds(term)) && anyIn(part);
  const anyIn = kept((part) => ownHits(part).length > 0 || part.children.some(hasHits), contextOf);
  const collect = (part: Part): Hit[] =>
    hasHits(part) ? ownHits(part).concat(part.children.flatMap(collect)) : [];
  return collect;
}

/** The names of the tokens with these terms in a part, in order of first appearance. */
export function keptNames(...terms: number[]): (part: Part) => ReadonlySet<string> {
  const add = (shape: Shape, names: Set<string>): Set<string> => {
    if (terms.includes(shape.term)) names.add(shape.name);
    for (const child of shape.children) add(child.shape, names);
    return names;
  };
  const namesIn = kept((part): Set<string> => {
    const names = new Set<string>();
    if (!part.holds(T.GroupGraphPattern)) return add(part.shape, names);
    for (const child of part.children) for (const name of namesIn(child)) names.add(name);
    return names;
  });
  return namesIn;
}
