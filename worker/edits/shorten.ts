import type { Part } from "../analysis/model/index.js";
import { prefixesOf } from "../analysis/prefixes.js";
import { implicitPrefixes } from "../dialects/index.js";
import { createQueryShortener, type Shortener, type ShortName } from "../endpoint/curie.js";
import type { Backend, PrefixMap } from "../protocol.js";
import type { SparqlDocument } from "../syntax/document.js";

export interface Shortened extends ShortName {
  needsDeclaration: boolean;
}

const backendShorteners = new WeakMap<Backend, Shortener>();

function backendShortener(backend: Backend): Shortener {
  const shortener =
    backendShorteners.get(backend) ??
    createQueryShortener(backend.prefixMap, backend.engine ?? null);
  backendShorteners.set(backend, shortener);
  return shortener;
}

/** Shortens full IRIs with the document's prefixes and the backend's, where the meaning stays. */
export function iriShortener(
  document: SparqlDocument,
  backend: Backend | undefined,
): (iri: Part) => Shortened | null {
  const prefixes = prefixesOf(document);
  const declared = createQueryShortener(prefixes.at(document.text.length), backend?.engine ?? null);
  const configured = backend && backendShortener(backend);
  const implicit: PrefixMap = implicitPrefixes(backend);

  return (token) => {
    const iri = token.name;
    const candidates = [declared(iri), configured?.(iri)].flatMap((short): Shortened[] => {
      if (!short) return [];
      const meant = prefixes.declarationAt(short.prefix, token.from)?.namespace;
      if (meant !== undefined)
        return meant === short.namespace ? [{ ...short, needsDeclaration: false }] : [];
      // Declaring the prefix must not change what the names that use it already mean.
      const current = implicit[short.prefix] ?? short.namespace;
      const isFree = current === short.namespace || !prefixes.isTaken(short.prefix);
      return isFree ? [{ ...short, needsDeclaration: true }] : [];
    });
    const [first, second] = candidates;
    const best =
      second && first && second.namespace.length > first.namespace.length ? second : first;
    return best && !document.isBroken(token) ? best : null;
  };
}
