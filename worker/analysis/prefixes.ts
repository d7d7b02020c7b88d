import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { modelOf, type Part, partsOf, rootOf } from "./model/index.js";
import { contextFrom } from "./model/kept.js";
import { keptSpans, type NamedSpan } from "./model/kept-search.js";
import type { Prefixes } from "./model/prologues.js";

export { isRepeat, type PrefixDeclaration } from "./model/prologues.js";

export const prefixesOf = (document: SparqlDocument): Prefixes => modelOf(document).prefixes;

const irisWithin = keptSpans([T.IRIREF], (iri) =>
  iri.parent?.is(T.PrefixDecl, T.BaseDecl) ? [] : [[iri]],
);

/** The full IRIs outside of PREFIX and BASE lines, in text order. */
export const fullIrisOf = perVersion((document): readonly NamedSpan[] =>
  irisWithin(rootOf(document)).flat(),
);

/** The prologue that new declarations go into: the first, which holds for the whole text. */
export function firstPrologue(document: SparqlDocument): Part | undefined {
  const [first] = modelOf(document).root.children;
  const prologue = first?.term === T.Query ? first.children[0] : first;
  return prologue?.term === T.Prologue ? prologue : undefined;
}

/** All that gives the names in a part their IRIs, unless that depends on the part's place. */
export const prologueContext = contextFrom((document) => {
  const first = firstPrologue(document);
  const hasOthers =
    first?.parent?.term !== T.Query &&
    partsOf(document, T.Prologue).some((prologue) => prologue !== first);
  return hasOthers ? null : (first?.text ?? "");
});
