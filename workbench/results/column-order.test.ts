import { expect, test } from "vitest";
import { inQueryOrder } from "./column-order.js";

test.each([
  ["SELECT * { ?s ?p ?o }", "s p o"],
  ["select distinct * { $z ?a ?z } # ?a ?z", "z a"],
  ["SELECT ?z (COUNT(?a) AS ?n) ?a { ?a ?n ?z } GROUP BY ?z ?a", "z n a"],
  ["SELECT * { FILTER (?a > 1) MINUS { ?a ?b 1 } ?z ?b ?a }", "z b a"],
  ["SELECT * { BIND (EXISTS { ?a ?b 1 } AS ?z) OPTIONAL { ?b <p> ?a } }", "z b a"],
  ["SELECT * { { SELECT ?z ?b { ?a ?b ?z } } ?c <p> ?a }", "z b c a"],
  ["SELECT * { { SELECT * { ?z <p> ?b } ORDER BY ?a } GRAPH ?g { ?b <p> ?a } }", "z b g a"],
  ['SELECT * { ?z <urn:?a> "?a", ?b } VALUES (?c ?a) {}', "z b c a"],
  ["SELECT ?z (?a + 1 AS ?n) ?a {}", "z n a"],
])("%s", (query, order) => {
  expect(inQueryOrder(order.split(" ").sort(), query).join(" ")).toBe(order);
});

test("a column that the query does not name keeps its place", () => {
  const query = "SELECT ?z COUNT(?b) ?a { ?z ?a ?b }";
  expect(inQueryOrder(["a", "callret-1", "z"], query)).toEqual(["z", "callret-1", "a"]);
});

test("the columns of a graph stay", () => {
  const vars = ["subject", "predicate", "object"];
  expect(inQueryOrder(vars, "CONSTRUCT WHERE { ?object ?predicate ?subject }")).toEqual(vars);
});
