// PREFIX shop: <urn:shop:> ASK { ?s ‸<urn:shop:price> ?o }
// PREFIX shop: <urn:shop:> ASK { ?s shop:price ?o }
import type { NamedSpan } from "../../analysis/model/kept-search.js";
import { fullIrisOf } from "../../analysis/prefixes.js";
import { declarePrefixes } from "../../edits/prefix-edits.js";
import { iriShortener, type Shortened } from "../../edits/shorten.js";
import { replaceToken } from "../../edits/text-edits.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { type Edit, overlaps } from "../../syntax/span.js";
import { type Action, type ActionSource, quickFix } from "./action.js";

/** Replaces the IRIs that `shorten` has a name for, and declares their prefixes in order of use. */
export function shortenAll(
  document: SparqlDocument,
  iris: readonly NamedSpan[],
  shorten: (iri: NamedSpan) => Shortened | null,
): Edit[] {
  const declarations = new Map<string, string>();
  const replacements = iris.flatMap((iri) => {
    const short = shorten(iri);
    if (!short) return [];
    if (short.needsDeclaration) {
      // The backend and a later operation may have one prefix for two namespaces.
      if ((declarations.get(short.prefix) ?? short.namespace) !== short.namespace) return [];
      declarations.set(short.prefix, short.namespace);
    }
    return [replaceToken(document, iri, short.curie)];
  });
  return [...declarePrefixes(document, [...declarations]), ...replacements];
}

export const shortenUri: ActionSource = ({ document, selection, backend, findings }) => {
  const iris = fullIrisOf(document);
  if (!iris.some((iri) => overlaps(iri, selection))) return [];
  const shorten = iriShortener(document, backend);
  const fixes = findings("uncompacted-uri").map((found): Action => {
    const one = iris.filter(({ from }) => from === found.from);
    return quickFix(found, "Shorten URI", shortenAll(document, one, shorten));
  });
  return [
    ...fixes,
    { title: "Shorten all URIs", kind: "refactor", edits: shortenAll(document, iris, shorten) },
  ];
};
