import type { NamedSpan } from "../analysis/model/kept-search.js";
import { prefixesOf, prologueContext } from "../analysis/prefixes.js";
import { createShortener, type Shortener, type ShortName } from "../curie.js";
import { acceptsLocalName, implicitPrefixes } from "../dialects/index.js";
import type { Backend, Engine, PrefixMap } from "../protocol.js";
import type { SparqlDocument } from "../syntax/document.js";

export interface Shortened extends ShortName {
  needsDeclaration: boolean;
}

/** For names that go into a query, which the engine has to accept. */
export const createQueryShortener = (prefixMap: PrefixMap, engine: Engine | null): Shortener =>
  createShortener(prefixMap, (local) => acceptsLocalName(engine, local));

const backendShorteners = new WeakMap<Backend, Shortener>();

function backendShortener(backend: Backend): Shortener {
  const shortener =
    backendShorteners.get(backend) ??
    createQueryShortener(backend.prefixMap, backend.engine ?? null);
  backendShorteners.set(backend, shortener);
  return shortener;
}

let last: { key: string; shortener: Shortener } | undefined;

/** Few keystrokes change the prologue, so the last one is used again. */
function declaredShortener(document: SparqlDocument, engine: Engine | null): Shortener {
  const key = `${prologueContext(document)} ${engine}`;
  if (last?.key !== key) {
    const prefixMap = prefixesOf(document).at(document.text.length);
    last = { key, shortener: createQueryShortener(prefixMap, engine) };
  }
  return last.shortener;
}

/** Shortens full IRIs with the document's prefixes and the backend's, where the meaning stays. */
export function iriShortener(
  document: SparqlDocument,
  backend: Backend | undefined,
): (iri: NamedSpan) => Shortened | null {
  const prefixes = prefixesOf(document);
  const declared = declaredShortener(document, backend?.engine ?? null);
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
