// Keeps what is found out about a part with its shape, so that an edit elsewhere costs nothing here.
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { perVersion } from "../../syntax/fold.js";
import type { Part } from "./part.js";
import { holdsTerm, type Shape } from "./shape.js";

/** A number for all that a fact depends on outside its part. It is found anew when this changes. */
export type Dependency = (document: SparqlDocument) => number;

const MOST_CONTEXTS = 64;
const contexts = new Map<string, number>();
let lastContext = 0;

/** A context from a text that describes it. Null says that it holds for this version alone. */
export function contextFrom(describe: (document: SparqlDocument) => string | null): Dependency {
  return perVersion((document) => {
    const text = describe(document);
    if (text === null) return ++lastContext;
    if (contexts.size > MOST_CONTEXTS) contexts.clear();
    const context = contexts.get(text) ?? ++lastContext;
    contexts.set(text, context);
    return context;
  });
}

const thisVersion = contextFrom(() => null);

let slots = 0;

/** `compute` looks only within its part, and gives no parts and only relative positions. */
export function kept<Value>(
  compute: (part: Part) => Value,
  contextOf?: Dependency,
): (part: Part) => Value {
  const slot = 2 * slots++;
  return (part) => {
    const { shape } = part;
    // Tokens are too many, and too quickly read, to be worth the memory.
    if (shape.children.length === 0) return compute(part);
    // What an INCLUDE means is written elsewhere.
    const context =
      (holdsTerm(shape, T.Include) ? thisVersion : contextOf)?.(part.model.document) ?? 0;
    const facts = (shape.facts ??= new Array(2 * slots));
    if (facts[slot] !== context) {
      facts[slot + 1] = compute(part);
      facts[slot] = context;
    }
    return facts[slot + 1] as Value;
  };
}

/** The names of the tokens with these terms in a part, in order of first appearance. */
export function keptNames(...terms: number[]): (part: Part) => readonly string[] {
  const add = (shape: Shape, names: Set<string>): void => {
    if (terms.includes(shape.term)) names.add(shape.name);
    for (const child of shape.children) add(child.shape, names);
  };
  const namesIn = kept((part): readonly string[] => {
    const names = new Set<string>();
    if (!part.holds(T.GroupGraphPattern)) add(part.shape, names);
    else for (const child of part.children) for (const name of namesIn(child)) names.add(name);
    return [...names];
  });
  return namesIn;
}
