import { Store } from "oxigraph";
import { expect, test } from "./support/playground.js";
import { serve } from "./support/site.js";

const EX = "PREFIX ex: <http://example.org/world/>\n";
const values = (terms: string) => `${EX}SELECT ?v { VALUES ?v { ${terms} } }`;

test("shows each kind of term", async ({ playground, page }) => {
  await playground.run(`${EX}SELECT ?iri ?text ?rtl ?number ?blank ?triple ?constructor {
    BIND (ex:City AS ?iri) BIND ("Köln"@de AS ?text) BIND ("قطر"@ar--rtl AS ?rtl)
    BIND (1.5 AS ?number) BIND (BNODE() AS ?blank) BIND (<<( ex:a ex:b "c"@en )>> AS ?triple) }`);
  await page.getByLabel("Datatypes").check();
  await expect(playground.cells).toHaveText([
    "ex:City",
    "Köln@de",
    "قطر@ar--rtl",
    "1.5xsd:decimal",
    /^_:\w+$/,
    "<<( ex:a ex:b c@en )>>",
    "",
  ]);
  await expect(playground.cells.nth(2).locator("[dir=rtl]")).toBeVisible();
});

test("links only http and https, and keeps markup as text", async ({ playground }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await playground.run(
    values(
      `ex:City <https://example.org/> <javascript:alert(1)> <data:,x> "http://a.example/" "${markup}"`,
    ),
  );
  const links = playground.grid.getByRole("link");
  await expect(links).toHaveText(["ex:City", "https://example.org/"]);
  await expect(links.first()).toHaveAttribute("href", "http://example.org/world/City");
  await expect(playground.cells.last()).toHaveText(markup);
  await expect(playground.grid.locator("img")).toHaveCount(0);
});

test("a long value is clipped in its cell, and whole in its dialog and the clipboard", async ({
  playground,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const long = `${"word ".repeat(200)}end`;
  await playground.run(values(`"${long}"`));
  await expect(playground.cells).not.toContainText("end");
  await playground.grid.press("ControlOrMeta+c");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(long);
  await playground.cells.dblclick();
  await expect(playground.dialog).toContainText(long);
});

test("sorts by a heading and filters by text", async ({ playground, page }) => {
  await playground.run(values('10 "b" UNDEF 9.5 -3 "a"'));
  const shown = playground.cells.locator(".literal");
  const heading = page.getByRole("columnheader", { name: "v" });
  await heading.click();
  await expect(shown).toHaveText(["-3", "9.5", "10", "a", "b"]);
  await heading.click();
  await expect(shown).toHaveText(["b", "a", "10", "9.5", "-3"]);
  await expect(heading).toHaveAttribute("aria-sort", "descending");
  await page.getByLabel("Filter rows").fill("B");
  await expect(playground.cells).toHaveText(["b"]);
  await expect(playground.results).toContainText("The filter leaves 1 row.");
});

test("says so when nothing matches, and shows the answer of ASK", async ({ playground }) => {
  await playground.run("SELECT * { ?s <urn:none> ?o }");
  await expect(playground.results).toContainText("Nothing matches");
  await playground.run("ASK { ?s <urn:none> ?o }");
  await expect(playground.results.locator(".verdict")).toHaveText("false");
  await playground.run("ASK { ?s ?p ?o }");
  await expect(playground.results.locator(".verdict")).toHaveText("true");
  expect(JSON.parse((await playground.download("JSON")).text)).toEqual({ head: {}, boolean: true });
});

test("shows a graph as a table and as Turtle", async ({ playground, page }) => {
  await playground.run(`${EX}CONSTRUCT { ex:a a ex:B ; ex:name "A"@en } {}`);
  await expect(playground.summary).toHaveText("2 triples");
  await playground.button("Show as Turtle").click();
  await expect(page.getByRole("region", { name: "Turtle" })).toContainText('ex:name "A"@en');
  const store = new Store();
  store.load((await playground.download("Turtle")).text, { format: "text/turtle" });
  expect(store.query(`${EX}ASK { ex:a a ex:B ; ex:name "A"@en }`)).toBe(true);

  await playground.run("SELECT * { ?subject ?predicate ?object } LIMIT 2");
  await expect(playground.summary).toHaveText("2 rows");
});

test("applies an update, whose effect a query then sees", async ({ playground, oxigraph }) => {
  await playground.addEndpoint({ URL: (await oxigraph()).url });
  await playground.run('INSERT DATA { <urn:a> <urn:b> "new" }');
  await expect(playground.results).toContainText("Update applied");
  await playground.run("SELECT ?o { ?s ?p ?o }");
  await expect(playground.cells).toHaveText(["new"]);
});

test("downloads CSV, TSV and JSON in which no cell is a formula", async ({ playground }) => {
  await playground.run(values('ex:City "=1+1" -5 "a,b"@en'));
  const iri = "http://example.org/world/City";
  expect(await playground.download("CSV")).toEqual({
    name: "largest-cities.csv",
    text: `v\r\n${iri}\r\n'=1+1\r\n-5\r\n"a,b"\r\n`,
  });
  const tsv = await playground.download("TSV");
  expect(tsv.text).toBe(`?v\n<${iri}>\n"\\u003D1+1"\n-5\n"a,b"@en\n`);
  const json = JSON.parse((await playground.download("JSON")).text);
  expect(json.results.bindings.slice(0, 2)).toEqual([
    { v: { type: "uri", value: iri } },
    { v: { type: "literal", value: "=1+1" } },
  ]);
});

test("shows an endpoint's error in words, and marks its place", async ({ playground, page }) => {
  await playground.run("SELECT * {\n  ?s ?p ?o\n}\nLIMIT x");
  await expect(playground.results.getByRole("alert")).toContainText(/400.*expected/s);
  await playground.button("Go to line 4").click();
  await expect(page.locator(".cm-activeLine")).toHaveText("LIMIT x");
  await page.keyboard.press("ControlOrMeta+Shift+M");
  const mark = page.locator(".cm-panel-lint .cm-diagnosticSource", { hasText: "endpoint" });
  await expect(mark).toBeVisible();
  await playground.setQuery("ASK {}");
  await expect(mark).toBeHidden();
});

test("a click or Enter on an IRI explores it, and the web link comes second", async ({
  playground,
  page,
  context,
}) => {
  const { url, close } = await serve((_, response) => response.end("A page"));
  await playground.run(`SELECT ?v { VALUES ?v { <${url}/a> <urn:b> } }`);
  const explored = await playground.results.evaluateHandle((results) => {
    const iris: string[] = [];
    results.addEventListener("explore-iri", (event) => {
      event.stopPropagation();
      iris.push((event as CustomEvent).detail.iri);
    });
    return iris;
  });
  await playground.grid.getByRole("link").click();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  expect(context.pages()).toHaveLength(1);

  for (const follow of [
    () => playground.grid.getByRole("link").click({ modifiers: ["ControlOrMeta"] }),
    () => playground.grid.getByTitle("Open on the web").click(),
  ]) {
    const [opened] = await Promise.all([context.waitForEvent("page"), follow()]);
    await expect(opened).toHaveURL(`${url}/a`);
    await opened.close();
  }
  expect(await explored.jsonValue()).toEqual([`${url}/a`, "urn:b"]);
  close();
});
