// The built-in queries of completion and hover on a second engine, from the browser.
import { description, EX, prefixMap, world } from "../worker/features/completion/testing/world.js";
import { expect, skipWithoutVirtuoso, test } from "./support/virtuoso.js";

skipWithoutVirtuoso();

/** A client on the page. A lookup that Virtuoso refuses shows in `failures`, fallback or not. */
async function connect(page, backend) {
  await page.evaluate(
    (backend) => {
      const settings = { completion: { timeoutMs: 60_000 } };
      window.client = sparqlLs.createClient({ backends: [backend], settings });
      window.failures = [];
      client.onNotification("window/logMessage", ({ message }) => failures.push(message));
    },
    { ...backend, prefixMap },
  );

  const ask = (method, pattern) =>
    page.evaluate(
      async ({ method, prologue, line }) => {
        const { uri, close } = client.openDocument(prologue + line.replace("‸", ""));
        const position = { line: 1, character: line.indexOf("‸") };
        const params = { textDocument: { uri }, position, sources: "endpoint" };
        return client.request(method, params).finally(close);
      },
      { method, prologue: EX, line: `SELECT * { ${pattern} }` },
    );
  return {
    offered: async (pattern) =>
      (await ask("textDocument/completion", pattern)).items
        .map(({ label }) => label)
        .sort()
        .join(" "),
    hover: async (pattern) => (await ask("textDocument/hover", pattern)).contents.value,
    failures: () => page.evaluate(() => failures),
  };
}

test("completion", async ({ blank, virtuoso }) => {
  const { offered, failures } = await connect(blank, await virtuoso(world));
  for (const [pattern, expected] of [
    ["?c a ex:Country ; ‸", "a ex:area ex:capital rdfs:comment rdfs:label"],
    ["?c a ex:City OPTIONAL { ?c head‸ }", "voc:p7"],
    ["?c a ‸", "ex:City ex:Country ex:Person"],
    ["ex:ada ex:born/‸", "a ex:country"],
    ['?c rdfs:label "Germ‸"', '"Germany"@en'],
    ['?c rdfs:label "Germany‸"', '"Germany"@en'],
    ['ex:q1 rdfs:label "x"@‸', "@de @en"],
    ["?c ex:capital ?r FILTER (?r = ex:be‸)", "ex:berlin"],
    ["ex:ada ex:born [ ex:country ‸ ]", "ex:q1"],
    ["?c ex:area ?a FILTER (?a < 100) ?x ex:country ?c ; a ‸", "ex:City"],
    ["?x ex:country germ‸", "ex:q1"],
    ["?x ex:country öster‸", "ex:q3"],
    ["?x ex:country Côte d'Iv‸", "ex:q2"],
    ["?x ex:speaks C++ (‸", "ex:q4"],
    ["?x ex:capital ex:yam‸", "ex:yamoussoukro"],
    ["?x ?p Germany‸", '"Germany"@en ex:q1'],
    ["ex:q1 ex:area ‸", "357"],
    ["Germ‸", "ex:q1"],
    ["?c a ex:Country VALUES ?c { ‸ }", "ex:q1 ex:q2 ex:q3"],
  ]) {
    expect.soft(await offered(pattern), pattern).toBe(expected);
  }
  expect(await failures()).toEqual([]);
});

test("graphs", async ({ blank, virtuoso }) => {
  const backend = await virtuoso(world);
  const [url, graph] = backend.url.split("?default-graph-uri=");
  const { offered, failures } = await connect(blank, { ...backend, url });
  expect(await offered("GRAPH <urn:graph‸> {}")).toContain(`<${graph}>`);
  expect(await offered(`GRAPH <${graph}> { ?x ex:country Germ‸ }`)).toBe("ex:q1");
  expect(await offered(`GRAPH <${graph}> { Germ‸ }`)).toBe("ex:q1");
  expect(await failures()).toEqual([]);
});

test("hover", async ({ blank, virtuoso }) => {
  const { hover, failures } = await connect(blank, await virtuoso(world));
  await expect.poll(() => hover("ex:q‸1 ?p ?o")).toContain("**Germany**\n\nA country in Europe.");
  await expect.poll(() => hover("ex:q‸3 ?p ?o")).toContain("**Österreich**");
  expect(await failures()).toEqual([]);
});

test("VoID", async ({ blank, virtuoso }) => {
  const { offered, failures } = await connect(blank, await virtuoso(world + description));
  await expect.poll(() => offered("?x a ‸")).toBe("ex:Planet ex:Star");
  expect(await offered("?x a ex:Planet ; ‸")).toBe("ex:mass ex:moon");
  expect(await failures()).toEqual([]);
});
