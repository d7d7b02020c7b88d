import { HELD_QUERY, startHeldEndpoint } from "./support/held-endpoint.js";
import { expect, test as base } from "./support/playground.js";

const test = base.extend<{ held: Awaited<ReturnType<typeof startHeldEndpoint>> }>({
  held: async ({ playground }, use) => {
    const held = await startHeldEndpoint();
    await playground.addEndpoint({ URL: held.url });
    await playground.start(HELD_QUERY);
    await held.sendRows(3);
    await expect(playground.summary).toHaveText("3 rows so far");
    await use(held);
    held.close();
  },
});

const RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }";

test("a first visit needs only Run to show rows of the embedded data", async ({ playground }) => {
  await expect(playground.status).toHaveText("Online");
  await playground.run();
  await expect(playground.summary).toHaveText("100 rows");
  await expect(playground.results.locator(".time")).toHaveText(/^[\d.]+ m?s$/);
  await expect(playground.cells.nth(1)).toHaveText("Shanghai@en");
  await expect(playground.cells.nth(2)).toHaveText("country:CHN");
});

test("streams every triple while the user types and scrolls", async ({ playground, page }) => {
  await playground.run("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }");
  const triples = parseInt(await playground.cells.innerText());
  expect(triples).toBeGreaterThan(100_000);

  await playground.setQuery("SELECT * { ?s ?p ?o }");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(playground.summary).toContainText("rows");
  await page.keyboard.type(" # still typing");
  await playground.grid.hover();
  await page.mouse.wheel(0, 2800);
  await expect(playground.summary).toHaveText(`${triples.toLocaleString("en")} rows`);
  expect(await playground.query()).toBe("SELECT * { ?s ?p ?o } # still typing");
  await expect(page.getByRole("rowheader").first()).not.toHaveText("1");
  expect(await page.getByRole("row").count()).toBeLessThan(40);
});

test("Stop ends a runaway query, and the endpoint answers the next", async ({ playground }) => {
  await playground.start(RUNAWAY);
  await expect(playground.results.locator(".time")).toHaveText(/\d s$/);
  await playground.button("Stop").click();
  await expect(playground.summary).toHaveText("Stopped");
  await expect(playground.button("Stop")).toBeDisabled();
  await playground.start("SELECT * { ?s ?p ?o } LIMIT 2");
  await expect(playground.summary).toHaveText("2 rows");
});

test("rows and progress show while the endpoint holds back the rest", async ({
  playground,
  page,
  held,
}) => {
  await expect(playground.cells).toHaveText(["row 1", "row 2", "row 3"]);
  await expect(page.getByRole("progressbar")).toBeVisible();
  await held.sendRows(2);
  held.end();
  await expect(playground.summary).toHaveText("5 rows");
  await expect(page.getByRole("progressbar")).toBeHidden();
  await expect(playground.results).not.toContainText("Incomplete");
});

test("Stop in mid-stream closes the connection and marks the rows", async ({
  playground,
  page,
  held,
}) => {
  await page.keyboard.press("ControlOrMeta+Shift+Enter");
  await expect(playground.summary).toHaveText("Stopped after 3 rows");
  await expect(playground.results).toContainText("Incomplete result");
  await expect.poll(held.wasClosed).toBe(true);
  expect((await playground.download("CSV")).name).toMatch(/-incomplete\.csv$/);
});

test("a result that breaks off keeps its rows and does not pass for whole", async ({
  playground,
  held,
}) => {
  held.end("\n##  Query cancelled due to timeout during execution   ##");
  await expect(playground.summary).toHaveText("Failed after 3 rows");
  await expect(playground.results.getByRole("alert")).toContainText(/broke off.*timeout/s);
  await expect(playground.cells).toHaveCount(3);
});

test("a run goes on behind another tab, and ends when its tab closes", async ({
  playground,
  page,
  held,
}) => {
  await playground.button("New tab").click();
  await expect(playground.results).toContainText("Press Run");
  await held.sendRows(2);
  await playground.tabs.first().click();
  await expect(playground.summary).toHaveText("5 rows so far");
  await page.keyboard.press("Delete");
  await expect.poll(held.wasClosed).toBe(true);
});

test("a million rows: each can be reached, and the view stays put as they come", async ({
  playground,
  page,
  held,
}) => {
  const firstInView = page.getByRole("rowheader").first();
  await held.sendRows(299_997);
  await expect(playground.summary).toHaveText("300,000 rows so far");
  await playground.grid.press("End");
  await expect(playground.cells.last()).toHaveText("row 300000");
  const reading = await firstInView.innerText();
  await held.sendRows(700_000);
  held.end();
  await expect(playground.summary).toHaveText("1,000,000 rows", { timeout: 90_000 });
  await expect(firstInView).toHaveText(reading);

  // The scroll bar spans all rows, within the height that browsers allow an element.
  expect(await playground.grid.evaluate((grid) => grid.scrollHeight)).toBeLessThan(17_000_000);
  await playground.grid.evaluate((grid) => (grid.scrollTop = grid.scrollHeight));
  await expect(playground.cells.last()).toHaveText("row 1000000");
  await expect(playground.cells.last()).toBeInViewport({ ratio: 0.9 });
  await playground.grid.evaluate((grid) => (grid.scrollTop /= 2));
  await expect(firstInView).toHaveText(/^(4999|5000)\d\d$/);

  // The wheel still moves row by row, and the place survives a visit to another tab.
  const middle = Number(await firstInView.innerText());
  await playground.grid.hover();
  await page.mouse.wheel(0, 3 * 28);
  await expect(firstInView).toHaveText(String(middle + 3));
  await playground.button("New tab").click();
  await playground.tabs.first().click();
  await playground.grid.hover();
  await page.mouse.wheel(0, 28);
  await expect(firstInView).toHaveText(String(middle + 4));
  expect(await page.getByRole("row").count()).toBeLessThan(40);
});

test("the row limit cuts a result, and says so", async ({ playground }) => {
  await playground.changeSetting("Row limit", "40");
  await playground.run();
  await expect(playground.summary).toHaveText("Cut after 40 rows");
  await expect(playground.results).toContainText("Incomplete result. It ran into the limit of 40");
});

test("the timeout setting ends a slow query", async ({ playground }) => {
  await playground.changeSetting("Query timeout in seconds", "1");
  await playground.run(RUNAWAY);
  await expect(playground.results.getByRole("alert")).toContainText(/1 s|1,?000 ms/);
});

test("a cut result tells the endpoint's total", async ({ playground, context }) => {
  const json = {
    head: { vars: ["n"] },
    results: { bindings: [{ n: { type: "literal", value: "1" } }] },
    meta: { "result-size-total": 2 },
  };
  await context.route("**/sparql", (route) => route.fulfill({ json }));
  await playground.changeSetting("Row limit", "1");
  await playground.run();
  await expect(playground.results).toContainText("It has 2 rows.");
});
