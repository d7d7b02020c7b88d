// The label queries on real engines. Oxigraph is in workbench/results/labels.test.ts.
import { bestLabels, labelQuery, SEARCHES } from "../workbench/lookup/labels.js";
import { labelLanguages } from "../workbench/lookup/languages.js";
import { execute } from "./support/execute.js";
import { jena } from "./support/jena.js";
import { expect, test, virtuoso } from "./support/virtuoso.js";

const DATA = `@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
  <urn:a> rdfs:label "en"@en, "de"@de ; <http://schema.org/name> "by name"@de .
  <urn:b> <http://purl.org/dc/terms/title> "plain" . <urn:c> rdfs:label "fi"@fi .`;

async function labelsBySearch(page, backend) {
  const languages = labelLanguages(["de-DE"]);
  const found: string[] = [];
  for (const search of SEARCHES) {
    const query = labelQuery(["urn:a", "urn:b", "urn:c", "urn:d"], search, languages);
    const { rows, error } = await execute(page, backend, query);
    expect(error).toBeUndefined();
    const labels = [...bestLabels(rows, languages).values()];
    found.push(
      labels
        .map(({ value }) => value)
        .sort()
        .join(" "),
    );
  }
  return found;
}

test.describe(() => {
  test.skip(!virtuoso.isInstalled);
  test("Virtuoso answers them", async ({ blank, virtuoso }) => {
    const found = await labelsBySearch(blank, await virtuoso(DATA));
    expect(found.slice(0, 2)).toEqual(["de plain", "de fi plain"]);
  });
});

test.describe(() => {
  test.skip(!jena.isInstalled);
  test("Jena answers them", async ({ blank }) => {
    test.setTimeout(180_000);
    const running = await jena.start();
    try {
      const backend = await running.load(`${DATA} <urn:g> { <urn:d> rdfs:label "named" }`);
      expect(await labelsBySearch(blank, backend)).toEqual([
        "de plain",
        "de fi plain",
        "named",
        "named",
      ]);
    } finally {
      await running.close();
    }
  });
});
