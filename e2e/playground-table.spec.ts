import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { Locator, Page } from "@playwright/test";
import { expectNoViolations } from "./support/accessibility.js";
import { expect, test } from "./support/playground.js";
import { serve } from "./support/site.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());
const box = async (locator: Locator) => (await locator.boundingBox())!;
const right = ({ x, width }) => x + width;

test("columns follow the query, read well, and can be resized", async ({ playground, page }) => {
  await playground.run(`PREFIX w: <http://example.org/world/> SELECT * {
    ?town w:population ?people ; <http://www.w3.org/2000/01/rdf-schema#seeAlso> ?link ; a ?class
    BIND (<http://xmlns.com/foaf/0.1/name> AS ?known) FILTER (?people > 9000000) } ORDER BY ?people`);
  const headings = page.getByRole("columnheader");
  await expect(headings).toHaveText(["#", "town", "people", "link", "class", "known"]);
  const { cells } = playground;
  await expect(cells.nth(3)).toHaveText("w:City");
  await expect(cells.nth(4)).toHaveText("foaf:name");
  expect((await playground.download("CSV")).text).toMatch(/^town,people,link,class,known\r\n/);

  const number = cells.nth(1);
  await expect(number).toHaveText(/^\d+$/);
  expect(right(await box(number)) - right(await box(number.locator("span")))).toBeCloseTo(10, 0);
  await page.getByLabel("Datatypes").check();
  await expect(number).toHaveText(/^\d+xsd:integer$/);

  // Narrowed, the IRI keeps its start and its end.
  const link = cells.nth(2);
  const start = link.locator(".iri > :first-child");
  const isCut = () => start.evaluate((part) => part.scrollWidth > part.clientWidth);
  const before = await box(link);
  const handle = headings.nth(3).locator(".resizer");
  await handle.hover();
  const grip = await box(handle);
  await page.mouse.down();
  await page.mouse.move(grip.x + grip.width / 2 - before.width + 170, grip.y, { steps: 4 });
  await page.mouse.up();
  expect(Math.abs((await box(link)).width - 170)).toBeLessThan(2);
  await expect(headings.nth(3)).not.toHaveAttribute("aria-sort");
  expect(await isCut()).toBe(true);
  const end = link.locator(".iri > :last-child");
  await expect(end).toHaveText(/^\/\d+$/);
  await expect(end).toBeInViewport({ ratio: 0.99 });
  await expectNoViolations(page);

  await playground.run();
  expect(Math.abs((await box(link)).width - 170)).toBeLessThan(2);
  await playground.grid.focus();
  for (const key of ["ArrowRight", "ArrowRight", "-"]) await page.keyboard.press(key);
  expect((await box(link)).width).toBeLessThan(145);
  await handle.dblclick();
  expect(await isCut()).toBe(false);
});

test.describe("in a German browser", () => {
  test.use({ locale: "de-DE", colorScheme: "dark" });

  test("labels are fetched for the rows in view, once", async ({ playground, page, context }) => {
    const asked: string[] = [];
    context.on("request", (request) => {
      const query = new URLSearchParams(request.postData() ?? "").get("query") ?? "";
      asked.push(...(/VALUES \?iri \{ (.*?) \}/.exec(query)?.[1].split(" ") ?? []));
    });
    await playground.run("SELECT ?c { ?c a <http://example.org/world/Country> } ORDER BY ?c");
    const links = playground.grid.getByRole("link");
    await expect(links.nth(1)).toHaveText("country:AFG");
    expect(asked).toEqual([]);

    await page.getByLabel("Labels").check();
    await expect(links.nth(5)).toHaveText("Albanien");
    expect(asked).toHaveLength(await links.count());
    await playground.grid.press("End");
    await expect(playground.cells.last()).toHaveText("Simbabwecountry:ZWE");
    await playground.grid.press("Home");
    await expect(links.nth(5)).toHaveText("Albanien");
    await expectNoViolations(page);
    expect(asked.length).toBeLessThan(40);
    expect(new Set(asked).size).toBe(asked.length);

    await playground.changeSetting("Language of labels", "fr");
    await expect(links.nth(5)).toHaveText("Albanie");
    await page.getByLabel("Labels").uncheck();
    await expect(links.nth(5)).toHaveText("country:ALB");

    await context.route("**/sparql", (route) => route.fulfill({ status: 503, body: "Busy" }));
    await playground.grid.press("PageDown");
    await playground.grid.press("PageDown");
    await page.getByLabel("Labels").check();
    await expect(playground.results).toContainText(/Labels could not be fetched.*503/s);
  });
});

test("mouse and keys select a range, which copies for a spreadsheet", async ({
  playground,
  page,
}) => {
  const more = Array.from({ length: 60 }, (_, n) => `(<urn:n> "n" ${n})`).join(" ");
  await playground.run(`SELECT * { VALUES (?iri ?text ?n) {
    (<http://example.org/world/City> "=1+1" -5) (<urn:b> "two\\nlines" UNDEF) ${more} } }`);
  const { cells } = playground;
  async function expectCopied(text: string | RegExp, ...keys: string[]) {
    await page.evaluate(() => navigator.clipboard.writeText("old"));
    for (const key of [...keys, "ControlOrMeta+c"]) await page.keyboard.press(key);
    await expect.poll(() => clipboard(page)).not.toBe("old");
    expect(await clipboard(page)).toEqual(
      text instanceof RegExp ? expect.stringMatching(text) : text,
    );
  }

  await cells.first().getByRole("link").hover();
  await page.mouse.down();
  await cells.nth(4).hover();
  await page.mouse.up();
  await expect(page.getByRole("gridcell", { selected: true })).toHaveCount(4);
  await expectCopied(`http://example.org/world/City\t'=1+1\nurn:b\t"two\nlines"`);
  await expect(playground.results).toContainText("Copied 2 rows of 2 columns.");
  await expectNoViolations(page);

  await expectCopied("two\nlines", "Escape");
  await expectCopied(`'=1+1\t-5\n"two\nlines"\t`, "Shift+ArrowUp", "Shift+ArrowRight");
  await cells.nth(8).click({ modifiers: ["Shift"] });
  await expectCopied(`"two\nlines"\t\nn\t0`);
  await page.getByRole("rowheader").nth(3).click();
  await expectCopied("urn:n\tn\t1");
  await expectCopied(/^iri\ttext\tn\nhttp.*\nurn:n\tn\t59$/s, "ControlOrMeta+a");

  // Held past the edge, a drag scrolls.
  await cells.nth(8).hover();
  const { x, y } = await box(cells.nth(8));
  const grid = await box(playground.grid);
  await page.mouse.down();
  await page.mouse.move(x + 9, y + 60);
  await page.mouse.move(x + 9, grid.y + grid.height + 40);
  await expect(cells.last()).toHaveText("59");
  await expect(cells.last()).toBeInViewport({ ratio: 0.9 });
  await page.mouse.up();
  await expectCopied(Array.from({ length: 60 }, (_, n) => n).join("\n"));
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 } });

  test("Raw shows the reply, and a command that gives it again", async ({ playground, page }) => {
    await playground.run();
    await playground.button("Raw").click();
    const raw = page.getByRole("region", { name: "Raw request and reply" });
    await expect(raw).toContainText("200 OK");
    await expect(raw).toContainText("content-type: application/sparql-results+json");
    await expectNoViolations(page);
    await playground.button("Copy as curl").click();
    await expect(playground.button("Copied")).toBeVisible();
    const { stdout } = await promisify(execFile)("sh", ["-c", await clipboard(page)]);
    expect(JSON.parse(stdout).results.bindings).toHaveLength(100);
    expect(await raw.locator(".raw-body").textContent()).toBe(
      Buffer.from(stdout).subarray(0, 32_768).toString(),
    );

    // The next run opens in the same view, unless it fails.
    await playground.run("SELECT * { ?s ?p ?o } LIMIT 2000");
    await expect(raw).toContainText("the first 32 KiB");
    await playground.run("SELECT * { ?s }");
    await expect(playground.results.getByRole("alert")).toContainText("400");
    await playground.button("Raw").click();
    await expect(raw).toContainText(/400 Bad Request.*expected/s);
  });
});

test("Raw keeps secrets out, and markup as text", async ({ playground, page }) => {
  const site = await serve(({ method }, response) => {
    const cors = {
      "access-control-allow-origin": "*",
      "access-control-allow-headers": "authorization",
    };
    response.writeHead(method === "OPTIONS" ? 204 : 403, cors).end("<h3>No</h3>");
  });
  await playground.addEndpoint({ URL: `${site.url}/?apikey=s3cret-1`, "Access token": "s3cret-2" });
  await playground.run("ASK {}");
  site.close();
  await playground.button("Raw").click();
  await expect(page.locator(".raw-body")).toHaveText("<h3>No</h3>");
  await playground.button("Copy as curl").click();
  await expect.poll(() => clipboard(page)).toMatch(/Bearer YOUR_TOKEN.*apikey=YOUR_APIKEY/s);
  await expect(playground.results).not.toContainText("s3cret");

  await playground.run();
  await playground.button("Raw").click();
  await expect(playground.results).toContainText("No reply was received.");
});

test("a view that cannot be loaded says so", async ({ playground, context }) => {
  await playground.run();
  await context.route("**/*.js", (route) => route.abort());
  await playground.button("Raw").click();
  await expect(playground.results.getByRole("alert")).toContainText('"Raw" could not be shown');
  await playground.button("Table").click();
  await expect(playground.cells.nth(1)).toHaveText("Shanghai@en");
});

test("a small result survives a reload, marked, and takes no room from the tabs", async ({
  playground,
  page,
}) => {
  const roomTaken = () => page.evaluate(() => JSON.stringify(localStorage).length);
  const before = await roomTaken();
  await playground.run();
  const csv = await playground.download("CSV");
  expect(await roomTaken()).toBe(before);
  await expect(playground.results).not.toContainText("earlier run");

  await page.reload();
  await expect(playground.summary).toHaveText("100 rows");
  await expect(playground.results).toContainText(/From an earlier run, at .*\d:\d\d/);
  await expect(playground.results).not.toContainText("has changed");
  expect(await playground.download("CSV")).toEqual(csv);
  await expectNoViolations(page);

  await playground.setQuery("SELECT * { ?s ?p ?o } LIMIT 1001");
  await page.reload();
  await expect(playground.results).toContainText("The query has changed since.");
  await playground.run();
  await expect(playground.summary).toHaveText("1,001 rows");
  await expect(playground.results).not.toContainText("earlier run");
  await page.reload();
  await expect(playground.results).toContainText("Press Run");
});
