import { isAbsoluteIri } from "./iri.js";
import type { PrefixMap } from "./protocol.js";

export interface ShortName {
  prefix: string;
  namespace: string;
  curie: string;
}

export type Shortener = (iri: string) => ShortName | null;

// PN_CHARS_BASE of the SPARQL grammar, and the characters that only the inside of a name may hold.
const LETTERS =
  "A-Za-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D" +
  "\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
const INNER = "\\u0300-\\u036F\\u00B7\\u203F\\u2040.\\-";

// These search for a fault and so never backtrack, however long the name.
const PREFIX_FAULT = new RegExp(`^[^${LETTERS}]|[^${INNER}${LETTERS}_0-9]|\\.$`, "u");
const LOCAL_FAULT = new RegExp(
  `^[${INNER}]|[^${INNER}${LETTERS}_0-9:%]|%(?![0-9A-Fa-f]{2})|\\.$`,
  "u",
);

/** Up to the last `/` or `#`. A local name holds neither, so an IRI and its namespace share it. */
function stemOf(iri: string): string {
  let end = iri.length;
  for (; end > 0; end--) {
    const code = iri.charCodeAt(end - 1);
    if (code === 0x2f || code === 0x23) break;
  }
  return iri.slice(0, end);
}

/**
 * Shortens by the longest namespace that leaves a legal prefixed name with no escapes. Of two
 * prefixes for one namespace, the first wins. A relative namespace is not used: it means something
 * else under each BASE.
 */
export function createShortener(
  prefixMap: PrefixMap,
  accepts?: (local: string) => boolean,
): Shortener {
  const byStem = new Map<string, [prefix: string, namespace: string][]>();
  const entries = Object.entries(prefixMap).sort(([, a], [, b]) => b.length - a.length);
  for (const entry of entries) {
    const [prefix, namespace] = entry;
    if (!isAbsoluteIri(namespace) || PREFIX_FAULT.test(prefix)) continue;
    const stem = stemOf(namespace);
    if (!byStem.get(stem)?.push(entry)) byStem.set(stem, [entry]);
  }
  if (byStem.size === 0) return () => null;

  return (iri) => {
    const stem = stemOf(iri);
    const candidates = byStem.get(stem);
    if (!candidates) return null;
    for (const [prefix, namespace] of candidates) {
      // Most namespaces are their stem, and comparing them again would double the time.
      if (namespace.length > stem.length && !iri.startsWith(namespace)) continue;
      const local = iri.slice(namespace.length);
      if (!LOCAL_FAULT.test(local) && (!accepts || accepts(local)))
        return { prefix, namespace, curie: `${prefix}:${local}` };
    }
    return null;
  };
}
