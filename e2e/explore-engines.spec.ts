import { skipWithout } from "./support/engine-process.js";
import { columnOf, EXAMPLES, exploreFirst, explorerOf, groupOf } from "./support/explore.js";
import { PREFIXES, rowsOf, shop } from "./support/explore.js";
import { jena } from "./support/jena.js";
import { oxigraph } from "./support/oxigraph.js";
import { expect, test } from "./support/playground.js";
import { virtuoso } from "./support/virtuoso.js";

const DATA = shop(300);
// Oxigraph refuses to hold such an IRI.
const ODD = String.raw`<http://example.org/item/a\u0020b\u003E\u007D\u0022> shop:note "odd but found" .`;
const inGraphs = (data) =>
  `<urn:graph:1> { ${data} } <urn:graph:2> { ${EXAMPLES} :alice shop:owns :hub }`;

const cases = [
  {
    engine: oxigraph,
    where: "both kinds of graph",
    data: `:alice shop:owns :hub . ${inGraphs(DATA)}`,
  },
  { engine: jena, where: "named graphs only", data: inGraphs(DATA + ODD) },
  {
    engine: virtuoso,
    where: "a default graph that is a named one too",
    data: DATA + ODD + EXAMPLES,
  },
];

for (const { engine, where, data } of cases) {
  test.describe(engine.name, () => {
    skipWithout(test, engine);
    let server;
    test.beforeAll(async () => {
      test.setTimeout(180_000);
      server = await engine.start();
    });
    test.afterAll(() => server?.close());

    test(`explores awkward data in ${where}`, async ({ playground, page }) => {
      const { url } = await server.load(PREFIXES + data);
      await playground.addEndpoint({ URL: url });
      const explorer = explorerOf(playground);
      const outgoing = (name) => groupOf(playground, "Outgoing", name);
      await exploreFirst(playground);
      await expect(explorer.getByRole("heading", { level: 2 })).toHaveText("The hub");
      await expect(outgoing("rdfs:label").getByRole("listitem").first()).toHaveText("The hub @en");
      await expect(outgoing("rdfs:label")).toContainText("1 of 250");
      await expect(outgoing("rdfs:comment")).toContainText("<img src=x> stays text");
      await expect(outgoing("twin")).toContainText("Zwilling");
      await expect(outgoing("address")).toContainText(/city Oslo\s*position north 59/);
      await expect(outgoing("address")).toContainText("next blank node");
      await expect(outgoing("story")).not.toContainText("end");
      await playground.button("Show all 1,003 characters").click();
      await expect(outgoing("story")).toContainText("long end");
      await expect(groupOf(playground, "Incoming", "owns").getByRole("listitem")).toHaveText([
        /^Alice/,
      ]);
      await expect(groupOf(playground, "Incoming", "keeps")).toContainText("zoe");

      const likes = groupOf(playground, "Incoming", "likes");
      for (let shown = 5; shown < 300; shown += 25) {
        await expect(likes).toContainText(`${shown} of 300`);
        await likes.getByRole("button", { name: "Show more" }).click();
      }
      await expect(likes).toContainText("300 of 300");
      expect(new Set(await likes.getByRole("listitem").allInnerTexts()).size).toBe(300);

      await groupOf(playground, "Incoming", "owns").getByRole("button", { name: "owns" }).click();
      await playground.button("Query its uses").click();
      await expect(playground.summary).toContainText("1 row");
      expect(await playground.query()).toContain("?thing shop:owns ?owns");

      if (engine !== oxigraph) {
        await exploreFirst(playground, `SELECT ?s { GRAPH ?g { ?s ?p "odd but found" } }`);
        await expect(outgoing("note")).toContainText("odd but found");
        await playground.button("Query the outgoing triples").click();
        await expect(playground.cells.nth(1)).toContainText("odd but found");
        await expect(playground.summary).toContainText("1 row");
      }

      await playground.setQuery(
        "PREFIX my: <http://example.org/shop/ontology#> ASK { ?s my:owns ?o }",
      );
      await playground.button("Overview").click();
      await rowsOf(playground, "Graphs").filter({ hasText: "urn:graph:1" }).click();
      await expect(rowsOf(playground, "Classes").nth(1)).toHaveText("my:Customer 300");
      await expect(rowsOf(playground, "Properties")).toHaveText(["my:likes 300", "rdf:type 300"]);
      await rowsOf(playground, "Graphs").filter({ hasText: "All named graphs" }).click();
      await rowsOf(playground, "Classes")
        .filter({ hasText: /^my:Owner 1$/ })
        .click();
      await expect(columnOf(playground, "Properties")).toContainText("owns 1");
      await playground.button("Query this class").click();
      await expect(playground.cells).toHaveText([/alice/, "Alice", /hub/]);
      expect(await playground.query()).toContain("SELECT DISTINCT ?owner ?label ?owns WHERE");

      const requests = [];
      page.on("request", (request) => requests.push(request.url() + request.postData()));
      await playground.button("Examples").click();
      await expect(playground.dialog.getByText("True if 0 <n and <urn:x> is there")).toBeVisible();
      await playground.dialog.getByText("Who owns a store?", { exact: true }).click();
      await expect
        .poll(() => playground.query())
        .toBe(
          "PREFIX shop: <http://example.org/shop/ontology#>\nSELECT * { ?owner shop:owns ?store } # evil:",
        );
      await playground.openExample("Anything");
      await expect
        .poll(() => playground.query())
        .toBe("PREFIX shop: <urn:own:>\nASK { ?s shop:p ?o }");
      expect(requests.filter((request) => request.includes("SPARQLExecutable"))).not.toEqual([]);
      expect(requests.filter((request) => /stolen|evil/.test(request))).toEqual([]);
    });
  });
}
