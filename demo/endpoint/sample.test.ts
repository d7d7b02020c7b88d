import { Store } from "oxigraph";
import { expect, test } from "vitest";
import { SAMPLE_PREFIXES, sampleTurtle } from "./sample.js";

const store = new Store();
store.load(sampleTurtle(), { format: "text/turtle" });
const prologue = Object.entries(SAMPLE_PREFIXES).map(([name, iri]) => `PREFIX ${name}: <${iri}>`);
const ask = (pattern: string) => store.query(`${prologue.join("\n")} ASK { ${pattern} }`);

test("has over 100,000 triples, with labels in several languages and links", () => {
  expect(store.size).toBeGreaterThan(100_000);
  expect(
    ask(`country:DEU a ex:Country ; rdfs:label "Germany"@en, "Allemagne"@fr, "آلمان"@fa ;
      ex:capital/rdfs:label "Berlin"@en ; ex:partOf+ region:Europe ; ex:currency/ex:symbol "€"`),
  ).toBe(true);
});

test("labels every resource, class and property of its own that it mentions", () => {
  expect(
    ask(`{ SELECT DISTINCT ?term { { ?s ?p ?term } UNION { ?s ?term ?o } } }
      FILTER (isIRI(?term) && STRSTARTS(STR(?term), STR(ex:)))
      FILTER NOT EXISTS { ?term rdfs:label ?label }`),
  ).toBe(false);
});
