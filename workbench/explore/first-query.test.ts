import { literal, namedNode, quad, Store } from "oxigraph";
import { expect, test } from "vitest";
import { linksQuery, propertyQuery } from "./first-query.js";
import { Names } from "../lookup/names.js";
import { stringOf } from "../lookup/sparql.js";

const target = (labels = {}) => ({ names: new Names(), labels: new Map(Object.entries(labels)) });
const storeOf = (...triples) =>
  new Store(triples.map(([s, p]) => quad(namedNode(s), namedNode(p), literal("x"))));

/** What an engine reads that undoes these escapes before it parses, as SPARQL 1.1 says. */
const unescaped = (query) =>
  query.replace(/\\u([\da-f]{4})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));

const NASTY = [
  "urn:a> ?p ?o } UNION { ?x ?property ?value } #",
  'urn:a" || true || "',
  String.raw`urn:a\u0022 || true || \u0022`,
  String.raw`urn:a\u003E`,
  "urn:a\n}",
  "urn:a\\",
  "relative",
];

test.each(NASTY)("%j stays inside its term", (iri) => {
  const store = storeOf(["urn:a", "urn:p"]);
  for (const read of [String, unescaped]) {
    for (const layout of ["default", "named", "both"]) {
      const { query } = linksQuery(target(), { iri, direction: "outgoing", layout });
      expect(store.query(read(query))).toEqual([]);
    }
    const [row] = store.query(read(`SELECT (${stringOf(iri)} AS ?text) {}`));
    expect(row.get("text").value).toBe(iri);
  }
});

test.each([
  ["http://xmlns.com/foaf/0.1/name", "?thing foaf:name ?name"],
  ["http://example.org/shop/ontology#has_ISBN", "?thing shop:has_ISBN ?hasISBN"],
  ["http://example.org/foaf/thing", "?thing foaf2:thing ?thing2"],
  ["https://www.acme.com/ns#URLPath", "?thing acme:URLPath ?urlPath"],
  ["http://example.org/p/P19", "?thing p:P19 ?lieuDeNaissance"],
  ["http://example.org/名前", "?thing <http://example.org/名前> ?value"],
  ["http://example.org/a(b).", "?thing <http://example.org/a(b).> ?aB"],
])("the query for %s reads well and finds its triple", (property, pattern) => {
  const labels = { "http://example.org/p/P19": "Lieu de naissance" };
  const { query } = propertyQuery(target(labels), "default", property);
  expect(query).toContain(pattern);
  expect(storeOf(["urn:a", property], ["urn:a", "urn:other"]).query(query)).toHaveLength(1);
});
