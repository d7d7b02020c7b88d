// What real Virtuoso does with graph parameters, odd terms and a timeout.
import { execute } from "./support/execute.js";
import { expect, skipWithoutVirtuoso, test } from "./support/virtuoso.js";

skipWithoutVirtuoso();

test("an update stays in the graph that the URL names", async ({ blank, virtuoso }) => {
  const mine = await virtuoso("<urn:s> <urn:p> 1 .");
  const other = await virtuoso("<urn:s> <urn:p> 2 .");
  const values = async (backend) =>
    (await execute(blank, backend, "SELECT ?o { ?s ?p ?o }")).rows.map(({ o }) => o.value);
  const update = "DELETE WHERE { ?s ?p ?o }; INSERT DATA { <urn:s> <urn:p> 3 }";

  const { error } = await execute(blank, { ...mine, engine: null }, update);
  expect([error.message, await values(mine)]).toEqual([expect.stringContaining("not sent"), ["1"]]);
  await execute(blank, mine, update);
  expect([await values(mine), await values(other)]).toEqual([["3"], ["2"]]);

  const named = { ...mine, url: mine.url.replace("default-graph", "named-graph") };
  await execute(blank, named, "DELETE { GRAPH ?g { ?s ?p ?o } } WHERE { GRAPH ?g { ?s ?p ?o } }");
  expect([await values(mine), await values(other)]).toEqual([[], ["2"]]);
});

test("a graph keeps its odd terms as they are", async ({ blank, virtuoso }) => {
  const backend = await virtuoso("<urn:s> <urn:p> 1 .");
  const iris = [...' "^`|{}<>\\\n'].map((odd) => `http://example.org/a${odd}b`).concat("a b:c");
  const list = iris.map((iri) => JSON.stringify(iri)).join(" ");
  const query = `CONSTRUCT { <urn:s> <urn:p> ?iri, ?float, "a"^^rdf:langString, "b"@abcdefghijk }
    { VALUES ?text { ${list} } BIND (IRI(?text) AS ?iri) BIND (xsd:float("INF") AS ?float) }`;
  const { rows, error } = await execute(blank, backend, query);
  expect(error).toBeUndefined();
  const values = rows.map(({ object }) => object.value);
  expect(values.sort()).toEqual([...iris, "INF", "a", "b"].sort());
});

test("the partial result of a timeout arrives, and is marked", async ({ blank, virtuoso }) => {
  const objects = Array.from({ length: 2000 }, (_, n) => n).join(", ");
  const query = `SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i
    FILTER (STRLEN(CONCAT(STR(?c), STR(?f), STR(?i))) = 7) }`;
  const backend = await virtuoso(`<urn:s> <urn:p> ${objects} .`);
  // Whether the count has a row by then depends on the machine.
  const { meta, error } = await execute(blank, backend, query, { timeoutMs: 1000 });
  expect(error).toBeUndefined();
  expect(meta.message).toContain("ran out of time");
});
