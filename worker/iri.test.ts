import fc from "fast-check";
import { Store } from "oxigraph";
import { expect, test } from "vitest";
import { resolveIri } from "./iri.js";

test.each([
  ["http://h.test/", "größe/", "http://h.test/größe/"],
  ["http://h.test", "#", "http://h.test#"],
  ["http://h.test", "", "http://h.test"],
  ["http://h.test", "a", "http://h.test/a"],
  ["HTTP://H.Test:80/a/", "b", "HTTP://H.Test:80/a/b"],
  ["http://bücher.test/a/", "%2e%2e/b", "http://bücher.test/a/%2e%2e/b"],
  ["http://h.test/a/b?q#f", "", "http://h.test/a/b?q"],
  ["http://h.test/a/b?q", "?", "http://h.test/a/b?"],
  ["http://h.test/a/b?q", "?it's", "http://h.test/a/b?it's"],
  ["http://h.test/a/b/c", "../../../d/./e/..", "http://h.test/d/"],
  ["http://h.test/a/b", "c?x=../y#../z", "http://h.test/a/c?x=../y#../z"],
  ["http://h.test/a", "//other.test/b/../c", "http://other.test/c"],
  ["urn:shop:items/1", "2", "urn:shop:items/2"],
  ["urn:shop", "#top", "urn:shop#top"],
  ["http://h.test/", "http://h.test/a/../b", "http://h.test/a/../b"],
  ["../up/", "../x", "../up/../x"],
])("under <%s>, <%s> is <%s>", (base, reference, expected) => {
  expect(resolveIri(reference, base)).toBe(expected);
});

test("a real engine resolves to the same IRI", () => {
  const store = new Store();
  const base = fc.constantFrom("http://H.test:80", "http://h.test/é/b?q", "app://h.test/a/b/");
  const path = fc.array(fc.constantFrom("a", "ü", ".", "..", "%2e", "b;c", "..d"), {
    maxLength: 5,
  });
  const reference = fc
    .tuple(fc.constantFrom("", "/"), path, fc.constantFrom("", "?", "?x/..", "#", "?y#z"))
    .map(([start, segments, end]) => start + segments.join("/") + end);
  const property = fc.property(base, reference, (under, relative) => {
    const [row] = store.query(`BASE <${under}> SELECT (<${relative}> AS ?iri) {}`);
    expect(resolveIri(relative, under)).toBe(row.get("iri").value);
  });
  fc.assert(property, { seed: 3, numRuns: 400 });
});
