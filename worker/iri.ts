// IRIs are compared character by character, so `URL` will not do: it encodes, adds slashes, drops
// default ports and changes case.

/** RFC 3986, appendix B. Each part keeps its delimiter, which tells an empty one from none. */
const PARTS = /^([a-z][a-z0-9+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/is;

export const isAbsoluteIri = (iri: string): boolean => /^[a-z][a-z0-9+.-]*:/i.test(iri);

/** RFC 3986, section 5.2.4. */
function removeDotSegments(path: string): string {
  const segments = path.split("/");
  const start = segments.findIndex((segment) => segment !== "." && segment !== "..");
  if (start === -1) return "";
  const kept = [segments[start]];
  for (let index = start + 1; index < segments.length; index++) {
    const segment = segments[index];
    if (segment === "..") kept.pop();
    if (segment !== "." && segment !== "..") kept.push(`/${segment}`);
    else if (index === segments.length - 1) kept.push("/");
  }
  return kept.join("");
}

/** Resolves a relative IRI by RFC 3986, section 5.2. An absolute one stays as it is. */
export function resolveIri(reference: string, base: string): string {
  if (isAbsoluteIri(reference)) return reference;
  const [, , host, path = "", query = "", fragment = ""] = PARTS.exec(reference) ?? [];
  const [, scheme = "", baseHost = "", basePath = "", baseQuery = ""] = PARTS.exec(base) ?? [];
  if (!host && !path) return scheme + baseHost + basePath + (query || baseQuery) + fragment;
  const folder = baseHost && !basePath ? "/" : basePath.slice(0, basePath.lastIndexOf("/") + 1);
  const merged = host || path.startsWith("/") ? path : folder + path;
  // Under a base that is itself relative, `..` may lead to a folder that only the endpoint knows.
  const resolved = scheme ? removeDotSegments(merged) : merged;
  return scheme + (host ?? baseHost) + resolved + query + fragment;
}
