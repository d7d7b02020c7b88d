import { request as httpRequest } from "node:http";
import { text } from "node:stream/consumers";
import { columnOf, expectAccessible, explorerOf, groupOf } from "./support/explore.js";
import { PREFIXES, rowsOf, shop } from "./support/explore.js";
import { expect, test } from "./support/playground.js";
import { serve } from "./support/site.js";

const GERMANY = "http://example.org/world/country/DEU";

test("the explorer walks the sample data by keyboard, and writes a query", async ({
  playground,
  page,
}) => {
  await playground.run(`SELECT ?it { BIND (<${GERMANY}> AS ?it) }`);
  await playground.grid.focus();
  await playground.cells.first().locator(".iri").click();
  const explorer = explorerOf(playground);
  const title = explorer.getByRole("heading", { level: 2 });
  await expect(title).toHaveText("Germany");
  await expect(title).toBeFocused();
  await expect(explorer.getByRole("list", { name: "Types" })).toContainText("country", {
    ignoreCase: true,
  });
  await expect(explorer.getByRole("link")).toHaveAttribute("href", GERMANY);
  await expect(
    groupOf(playground, "Outgoing", "rdfs:label").getByRole("listitem").first(),
  ).toHaveText("Germany @en");

  const borders = groupOf(playground, "Incoming", "ex:borders");
  await expect(borders).toContainText("5 of 9");
  await borders.getByRole("button", { name: "Show more" }).press("Enter");
  await expect(borders.getByRole("listitem").nth(5)).toBeFocused();
  await expect(borders).toContainText("9 of 9");
  await expectAccessible(playground, ".explore-panel");

  await borders.getByRole("button", { name: /^Poland/ }).press("Enter");
  await expect(title).toHaveText("Poland");
  await page.keyboard.press("Alt+ArrowLeft");
  await expect(title).toHaveText("Germany");
  await expect(borders.getByRole("listitem")).toHaveCount(9);
  await expect(playground.button("Back")).toBeDisabled();
  await playground.button("Forward").click();
  await expect(title).toHaveText("Poland");
  await page.keyboard.press("Escape");
  await expect(explorer).toBeHidden();
  await expect(playground.results.locator(":focus")).toHaveCount(1);

  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 390, height: 800 });
  await page.keyboard.press("Enter");
  await expect(title).toHaveText("Germany");
  await expect(borders).toContainText("5 of 9");
  await expect(playground.grid).toBeHidden();
  await playground.run();
  await expect(explorer).toBeHidden();
  await playground.cells.first().locator(".iri").click();
  await expect(borders).toContainText("5 of 9");
  await expectAccessible(playground, ".explore-panel");
  await borders.getByRole("button", { name: "Query all" }).click();
  await expect(playground.summary).toContainText("9 rows");
  expect(await playground.query()).toContain("?thing ex:borders country:DEU .");
  await playground.tabs.first().click();
  expect(await playground.query()).toContain(`BIND (<${GERMANY}>`);
});

test("the overview counts the sample data, and its query spares the user's text", async ({
  playground,
  page,
}) => {
  await playground.run("SELECT (COUNT(*) AS ?n) { ?s a <http://example.org/world/City> }");
  const cities = Number(
    /[\d,]+/.exec(await playground.cells.first().innerText())![0].replace(",", ""),
  );
  await playground.button("Overview").click();
  const classes = rowsOf(playground, "Classes");
  await expect(classes.nth(1)).toHaveText(`ex:City ${cities.toLocaleString("en")}`);
  await expect(classes.nth(1)).toHaveAttribute("aria-pressed", "true");
  await expect(columnOf(playground, "Graphs")).toBeHidden();
  await classes.nth(1).press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(
    rowsOf(playground, "Properties").filter({ hasText: "ex:officialName" }),
  ).toContainText("250");
  await expectAccessible(playground, "dialog");
  await page.getByRole("searchbox", { name: "Filter properties" }).fill("BORD");
  await expect(rowsOf(playground, "Properties")).toHaveText([/^ex:borders/]);
  await playground.button("Query this class").click();
  await expect(playground.summary).toContainText("100 rows");
  await expect(playground.tabs).toHaveCount(2);
  const query = await playground.query();
  expect(query).toMatch(/^SELECT \?country \?label /m);
  // One row a country, though each has some 25 labels.
  await playground.run(query.replace("LIMIT 100", ""));
  await expect(playground.summary).toContainText("250 rows");

  await page.locator("sparql-workbench").evaluate((element) => element.removeAttribute("tabs"));
  await playground.setQuery("ASK { } # mine");
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 390, height: 800 });
  await playground.button("Overview").click();
  const population = rowsOf(playground, "Properties").filter({ hasText: "ex:population" });
  await expect(population).toBeVisible();
  await expectAccessible(playground, "dialog");
  await population.click();
  await expect(playground.summary).toContainText("100 rows");
  expect(await playground.query()).toContain("?city ex:population ?population .");
  await page.keyboard.press("ControlOrMeta+z");
  expect(await playground.query()).toBe("ASK { } # mine");
});

/** Stands before a real endpoint, and refuses or holds the queries that `fault` picks. */
async function strained(url: string) {
  const state = {
    fault: (() => false) as (query: string) => "refuse" | "hold" | false,
    queries: [],
    held: 0,
  };
  const site = await serve(async (request, response) => {
    const query =
      new URLSearchParams((await text(request)) || request.url.split("?")[1]).get("query") ?? "";
    response.setHeader("access-control-allow-origin", "*");
    state.queries.push(query);
    const fault = state.fault(query);
    if (fault === "refuse") return response.writeHead(500).end("Transaction timed out");
    if (fault === "hold") {
      state.held++;
      return response.on("close", () => state.held--);
    }
    const headers = {
      accept: "application/sparql-results+json",
      "content-type": "application/x-www-form-urlencoded",
    };
    const body = new URLSearchParams({ query });
    // A connection of its own, which the engine cannot close as idle meanwhile.
    const onward = { method: "POST", headers, agent: false };
    httpRequest(url, onward, (reply) => {
      reply.pipe(response.writeHead(reply.statusCode, { "content-type": headers.accept }));
    })
      .on("error", () => response.destroy())
      .end(String(body));
  });
  return Object.assign(state, site);
}

const isFullCount = (query: string) => query.includes("COUNT(") && !query.includes("LIMIT 10000");

test("an endpoint that cannot count, stalls or fails leaves a view that says so", async ({
  playground,
  page,
  oxigraph,
}) => {
  const { url } = await oxigraph(PREFIXES + shop(10_500));
  const endpoint = await strained(url);
  try {
    await playground.addEndpoint({ URL: endpoint.url });
    endpoint.fault = (query) => isFullCount(query) && "refuse";
    await playground.run("SELECT ?it { BIND (<http://example.org/item/hub> AS ?it) }");
    const hub = playground.cells.first().locator(".iri");
    const explorer = explorerOf(playground);
    endpoint.queries.length = 0;
    await hub.click();
    await expect(groupOf(playground, "Incoming", "likes")).toContainText(/5 of [\d,]+\+/);
    await expect(groupOf(playground, "Incoming", "owns")).toContainText("Alice");
    await expect(groupOf(playground, "Incoming", "keeps")).toContainText("zoe");
    await expect(explorer).toContainText("a number with + is a minimum");
    await page.keyboard.press("Escape");

    await playground.button("Overview").click();
    const classes = columnOf(playground, "Classes");
    await expect(classes).toContainText("From samples");
    await expect(rowsOf(playground, "Classes")).toHaveText([
      "Everything",
      /^Customer [\d,]+\+$/,
      /^Keeper/,
      /^Owner/,
      /^Store/,
    ]);
    await page.keyboard.press("Escape");
    await expect(playground.button("Overview")).toBeFocused();
    expect(endpoint.queries.filter((query) => !/ LIMIT \d+( OFFSET \d+)?$/.test(query))).toEqual(
      [],
    );

    endpoint.fault = (query) =>
      /COUNT.*\?thing \?kind/.test(query) && !query.includes("LIMIT 100 ") && "refuse";
    await playground.button("Overview").click();
    await expect(rowsOf(playground, "Properties")).toHaveText(["likes 100+", "rdf:type 100+"]);
    await page.keyboard.press("Escape");

    endpoint.fault = (query) => isFullCount(query) && "refuse";
    const update = `${PREFIXES} INSERT DATA { [] void:class shop:Customer ; void:entities 7000000 }`;
    await fetch(url, { method: "POST", body: new URLSearchParams({ update }) });
    await playground.button("Overview").click();
    await expect(classes).toContainText("(VoID)");
    await expect(rowsOf(playground, "Classes").nth(1)).toHaveText("Customer 7,000,000");
    await page.keyboard.press("Escape");

    // A timeout would end these requests too, but go on to the fallbacks.
    endpoint.fault = (query) => isFullCount(query) && "hold";
    await playground.button("Overview").click();
    await expect(classes).toContainText("Still counting");
    expect(endpoint.held).toBeGreaterThan(0);
    await page.keyboard.press("Escape");
    await expect.poll(() => endpoint.held).toBe(0);
    endpoint.queries.length = 0;
    await hub.click();
    await expect.poll(() => endpoint.held).toBe(1);
    await expect(explorer.getByRole("region", { name: "Incoming" })).toContainText(
      /Still counting.*likes.*5 of \d+\+/,
    );
    await groupOf(playground, "Outgoing", "twin")
      .getByRole("button", { name: /^Zwilling/ })
      .click();
    await expect.poll(() => endpoint.held).toBe(0);
    await expect(groupOf(playground, "Incoming", "twin")).toContainText("The hub");
    await page.keyboard.press("Escape");
    expect(endpoint.queries.filter((query) => /NOT IN|void:/.test(query))).toEqual([]);

    endpoint.fault = () => "refuse";
    await hub.click();
    await expect(explorer.getByRole("alert")).toContainText("Transaction timed out");
    await expectAccessible(playground, ".explore-panel");
    endpoint.fault = () => false;
    await explorer.getByRole("button", { name: "Try again" }).press("Enter");
    await expect(groupOf(playground, "Incoming", "likes")).toContainText("5 of 10,500");
    await expect(explorer.getByRole("heading", { name: "The hub" })).toBeFocused();
  } finally {
    endpoint.close();
  }
});

test("the explorer opens without moving the rows, and names things as the table does", async ({
  playground,
  page,
}) => {
  const top = async (locator) => (await locator.boundingBox()).y;
  const explorer = explorerOf(playground);
  await playground.run();
  const first = playground.cells.first();
  const before = await top(first);
  await first.locator(".iri").click();
  await expect(explorer).toContainText("Outgoing");
  expect(await top(first)).toBe(before);

  await playground.run(`PREFIX : <urn:own:> SELECT * { VALUES (?it ?v) { (:m1 ""^^:kind) } }`);
  await page.getByLabel("Datatypes").check();
  await expect(playground.cells).toHaveText([":m1", ":kind"]);
  expect((await playground.cells.locator(".literal").boundingBox()).width).toBeGreaterThan(0);
  await first.locator(".iri").click();
  await expect(explorer.getByRole("heading", { level: 2 })).toHaveText(":m1");
  // The bar wraps here, and the panel makes way.
  await page.setViewportSize({ width: 770, height: 720 });
  await expect.poll(async () => (await top(explorer)) - (await top(playground.grid))).toBe(0);
  await playground.button("Download JSON").click({ trial: true });
});

test.describe("in a German browser", () => {
  test.use({ locale: "de-DE" });

  test("the table, the graph and the explorer agree on a label", async ({ playground, page }) => {
    for (const label of ["Deutschland", "Allemagne"]) {
      await playground.run(`CONSTRUCT { <${GERMANY}> <urn:p> <urn:o> } {}`);
      await playground.button("Graph").click();
      const nodes = page.getByRole("combobox", { name: "Node" });
      await page.getByRole("checkbox", { name: "Labels" }).uncheck();
      await expect(nodes).toContainText("country:DEU");
      await page.getByRole("checkbox", { name: "Labels" }).check();
      await expect(nodes).toContainText(label);
      await playground.button("Table").click();
      await playground.grid.getByRole("link", { name: label }).click();
      await expect(explorerOf(playground).getByRole("heading", { level: 2 })).toHaveText(label);
      await page.keyboard.press("Escape");
      if (label === "Deutschland") await playground.changeSetting("Language of labels", "fr");
    }
  });
});
