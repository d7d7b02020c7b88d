import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { expectNoViolations } from "./support/accessibility.js";
import { expect, test } from "./support/playground.js";
import { serve } from "./support/site.js";

const PREFIXES = `PREFIX ex: <http://example.org/world/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX geo: <http://www.opengis.net/ont/geosparql#>
`;
const MARKUP = "<img src=x onerror=alert(1)>";
const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"/>';

const note = (page: Page) => page.locator(".picture-note");
const card = (page: Page) => page.locator(".picture-card");
const choose = (page: Page, name: string, label: string) =>
  page.getByRole("combobox", { name, exact: true }).selectOption({ label });

/** In light, then in dark at a phone's width. */
async function expectAccessible(page: Page) {
  for (const [colorScheme, width] of [["dark", 390] as const, ["light", 1280] as const]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    await expectNoViolations(page, ".picture");
    expect(await page.locator(".picture").evaluate((e) => e.scrollWidth - e.clientWidth)).toBe(0);
  }
}

/** How many pixels of these canvases have about this colour. */
function pixels(canvases: Locator, colour: number[]) {
  return canvases.evaluateAll((all: HTMLCanvasElement[], rgb) => {
    let count = 0;
    for (const canvas of all.filter(({ width, height }) => width * height > 0)) {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 3] > 100 && rgb.every((value, i) => Math.abs(data[at + i] - value) < 4))
          count++;
      }
    }
    return count;
  }, colour);
}

/** Serves pictures, and keeps the requests for them. */
async function imageHost() {
  const requests = [];
  const server = await serve((request, response) => {
    requests.push(request);
    const status = request.url.includes("gone") ? 404 : 200;
    response
      .writeHead(status, { "content-type": "image/svg+xml" })
      .end(status === 200 ? PICTURE : "");
  });
  return { ...server, requests, host: new URL(server.url).host };
}

test.use({ viewport: { width: 1280, height: 900 } });

test("a chart is picked, changed, fitted to its pane and saved", async ({ playground, page }) => {
  const loaded = [];
  page.on("request", (request) => loaded.push(request.url()));
  await playground.run();
  await expect(playground.button("Map")).toBeHidden();
  expect(loaded.join()).not.toContain("chart-view");
  await playground.button("Chart").click();
  const chart = page.getByRole("img", { name: /chart of/ });
  await expect(chart).toHaveAccessibleName(
    /^Bar chart of population by name.*Shanghai.*22,315,474/,
  );
  expect(loaded.join()).toContain("chart-view");
  await expect(chart.locator("[aria-label=bar] rect")).toHaveCount(100);
  await choose(page, "Bars", "?country");
  await expect(note(page)).toHaveText("Rows with the same ?country are added up.");
  await expect(chart).toHaveAccessibleName(/Highest: country:CHN/);
  await expectAccessible(page);
  await page.setViewportSize({ width: 700, height: 900 });
  await expect(chart.locator("svg")).toHaveAttribute("width", /^6\d\d$/);
  await playground.changeSetting("Theme", "dark");
  await expect(chart.locator("svg")).toHaveAttribute("color", "rgb(226, 231, 238)");

  await playground.run(`#defaultView:AreaChart
    SELECT ?year ?kind ?n { VALUES (?year ?kind ?n) {
      (2001 "${MARKUP}\\u0001" 1) (2002 "${MARKUP}\\u0001" 3) (2001 "b" 2) (2002 "b" 5) (2003 "b" UNDEF)
    } }`);
  await expect(chart.locator("[aria-label=line] path")).toHaveCount(2);
  await expect(chart.locator("[aria-label='x-axis tick label'] text")).toHaveText(["2001", "2002"]);
  await choose(page, "Type", "Scatter");
  await chart.locator("[aria-label=dot] circle[fill]").first().hover();
  await expect(chart.locator("[aria-label=tip]")).toContainText("year: 200");
  const saving = page.waitForEvent("download");
  await playground.button("Save SVG").click();
  const file = await saving;
  expect(file.suggestedFilename()).toBe("n-by-year.svg");
  const body = await readFile(await file.path(), "utf8");
  expect(body).not.toMatch(/var\(|<img|<style|rgb\(226/);
  const site = await serve((_, response) =>
    response.writeHead(200, { "content-type": "image/svg+xml" }).end(body),
  );
  await page.goto(site.url).finally(site.close);
  await expect(page.locator("parsererror")).toHaveCount(0);
  await expect(page.locator("[aria-label=dot] circle")).toHaveCount(4);
  await expect(page.locator("[aria-label=legend]")).toContainText("<img src=x");
  await expect(page.getByText("Left out: 1 row with no usable")).toBeVisible();
});

test("the map shows all cities with no other host, by keyboard too", async ({
  playground,
  page,
  baseURL,
}) => {
  const hosts = new Set();
  page.on("request", (request) => hosts.add(new URL(request.url()).host));
  await playground.openExample("A map of all cities");
  await playground.run();
  await expect(note(page)).toHaveText("19,684 places.");
  await expect(page.getByRole("list", { name: "Colours" }).getByRole("listitem")).toHaveCount(5);
  const map = page.getByRole("application", { name: /^Map of/ });
  const land = map.locator(".leaflet-land-pane canvas");
  await expect.poll(() => pixels(land, [252, 252, 250])).toBeGreaterThan(10_000);
  expect(await pixels(map.locator("canvas"), [255, 114, 92])).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(() => pixels(land, [40, 48, 59])).toBeGreaterThan(10_000);

  await map.press("Enter");
  await expect(card(page)).toContainText(/1 of 19,684.*Africa/);
  await playground.button("Next place").press("Enter");
  await expect(card(page)).toContainText("2 of 19,684");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(map).toBeFocused();
  await expect(card(page)).toBeHidden();
  // Dropped in the middle of a zoom.
  await page.keyboard.press("+");
  await playground.run("ASK {}");
  await expect(map).toHaveCount(0);
  expect([...hosts]).toEqual([new URL(baseURL).host]);
  expect(await page.evaluate(() => "L" in window)).toBe(false);
});

test("the map reads WKT, says what it cannot, and takes the host's tiles", async ({
  playground,
  page,
}) => {
  const tiles = await imageHost();
  await page
    .locator("sparql-workbench")
    .evaluate((element, given) => Object.assign(element, { tiles: given }), {
      url: `${tiles.url}/{z}/{x}/{y}.svg`,
      attribution: MARKUP,
    });
  await playground.run(`${PREFIXES}#defaultView:Map{"hide": ["?at"]}
    SELECT ?name (STRDT(?wkt, geo:wktLiteral) AS ?at) { VALUES (?name ?wkt) {
      ("Across" "POLYGON((170 -10, -170 -10, -170 10, 170 10, 170 -10))")
      ("${MARKUP}" "<http://www.opengis.net/def/crs/EPSG/0/4326> POINT(0 180)")
      ("Tycho" "<http://www.wikidata.org/entity/Q405> Point(-11 -43)")
      ("Broken" "POINT(1)")
    } }`);
  await expect(note(page)).toContainText("2 places.");
  await expect(note(page)).toContainText("1 row with a position on another globe");
  await expect(note(page)).toContainText("1 row with a position that cannot be read");
  await expect(page.locator(".map-credit")).toHaveText(`${MARKUP} · Outlines: Natural Earth`);
  await expect.poll(() => tiles.requests.length).toBeGreaterThan(0);
  const map = page.getByRole("application");
  await map.hover();
  await expect(page.getByRole("tooltip")).toHaveText(MARKUP);
  const { width, height } = await map.boundingBox();
  await map.click({ position: { x: width / 2 - 40, y: height / 2 } });
  await expect(card(page).locator("dt, dd")).toHaveText(["name", "Across"]);
  tiles.close();
});

test("a graph's nodes expand from the endpoint and open the explorer", async ({
  playground,
  page,
}) => {
  await playground.run(`${PREFIXES}
    CONSTRUCT { <http://example.org/world/country/JPN> rdfs:label "${MARKUP}"@en-US } {}`);
  await playground.button("Graph").click();
  await expect(note(page)).toContainText("1 node and 0 links.");
  const graph = page.getByRole("application", { name: /^Graph of/ });
  await expect.poll(() => pixels(graph.locator("canvas"), [36, 88, 211])).toBeGreaterThan(100);
  const { width, height } = await graph.boundingBox();
  await graph.dblclick({ position: { x: width / 2, y: height / 2 + 10 } });
  await expect(note(page)).toContainText(`${MARKUP}: 25 new links; the endpoint has more.`);
  await playground.button("Expand more").press("Enter");
  await expect(graph).toHaveAccessibleName(/45 links/);
  await expect(playground.button("Expand more")).toBeFocused();
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(() => pixels(graph.locator("canvas"), [143, 180, 255])).toBeGreaterThan(100);
  await expectAccessible(page);

  await playground.button("Table").click();
  await playground.button("Graph").click();
  await choose(page, "Node", "Japanese yen");
  await page.route("**/sparql*", (route) => route.fulfill({ status: 500, body: "Out of order" }));
  await playground.button("Expand").click();
  await expect(note(page)).toContainText("Japanese yen could not be expanded");
  await page.unroute("**/sparql*");
  await playground.button("Expand").click();
  await expect(card(page)).toContainText("¥");
  await expect(playground.button("Expand more")).toBeHidden();
  await card(page).getByRole("button", { name: "Explore" }).click();
  await expect(page.getByRole("heading", { name: "Japanese yen" })).toBeVisible();

  await playground.changeSetting("Row limit", "1000");
  await playground.run(
    `${PREFIXES}#defaultView:Graph\nCONSTRUCT WHERE { ?city ex:country ?country }`,
  );
  await expect(note(page)).toContainText(/^300 nodes.*Showing \d+ of 1,000 triples.*is incomplete/);
});

test("images come only from hosts that the user has agreed to", async ({ playground, page }) => {
  const [first, second] = [await imageHost(), await imageHost()];
  const digits = "{ 0 1 2 3 4 5 6 7 8 9 10 11 }";
  await playground.run(`#defaultView:ImageGrid
    SELECT ?name ?image { { VALUES (?name ?image) {
      ("${MARKUP}" <${first.url}/a.svg>) ("Gone" <${first.url}/gone.png>) ("Other" <${second.url}/b.svg>)
      ("Inline" <data:image/svg+xml,${encodeURIComponent(PICTURE)}>) ("None" UNDEF)
    } } } ORDER BY ?name`);
  await expect(page.getByText(/^3 images would come from/)).toContainText(
    `${first.host} and ${second.host}`,
  );
  await expect(page.getByRole("img", { name: "Inline" })).toHaveJSProperty("naturalWidth", 40);
  await expectAccessible(page);
  expect([...first.requests, ...second.requests]).toEqual([]);

  await playground.button(`Only from ${first.host}`).click();
  await expect(page.getByRole("img", { name: MARKUP })).toHaveJSProperty("naturalWidth", 40);
  await expect(note(page)).toHaveText(
    "4 images. Left out: 1 row with no image. 1 image could not be loaded.",
  );
  await expectAccessible(page);
  expect(first.requests.map(({ headers }) => headers.referer)).toEqual([undefined, undefined]);
  expect(second.requests).toEqual([]);
  await playground.button("Load images").click();
  await expect(page.getByRole("img", { name: "Other" })).toHaveJSProperty("naturalWidth", 40);

  await playground.run(`#defaultView:ImageGrid
    SELECT (CONCAT("${first.url}/", STR(?a), "-", STR(?b), ".svg") AS ?file) {
      VALUES ?a ${digits} VALUES ?b ${digits}
    }`);
  await expect(note(page)).toHaveText("The first 120 of 144 images.");
  await playground.button("Show more").click();
  await expect(page.locator(".images img")).toHaveCount(144);
  for (const server of [first, second]) server.close();
});
