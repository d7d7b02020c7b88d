// The parts of an IRI, for one that no prefix shortens.

const MAX_SEGMENT = 200;

export function split(iri: string): [namespace: string, local: string] {
  const at = Math.max(...["#", "/", ":"].map((mark) => iri.lastIndexOf(mark))) + 1;
  return [iri.slice(0, at), iri.slice(at)];
}

/** To be read, not to be written into a query: `Café` for http://example.org/Caf%C3%A9/. */
export function lastSegment(iri: string): string {
  const segment = iri.slice(-MAX_SEGMENT).split(/[/#]/).findLast(Boolean) ?? iri;
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
