// The fixtures are what the playground of that release wrote in Chromium.
import { readFile } from "node:fs/promises";
import { expect, test } from "../support/playground.js";

const recorded = (name) => readFile(new URL(`0.1.0/${name}`, import.meta.url), "utf8");

test("the tabs, endpoints, settings and link of 0.1.0 open whole", async ({
  playground,
  page,
  oxigraph,
}) => {
  const { url } = await oxigraph("<urn:x:a> <urn:x:p> 1 .");
  // As that release wrote it, but for the endpoint's port.
  const written = await recorded("stored-with-own-endpoint.json");
  const { storage, link } = JSON.parse(written.replaceAll("46361", new URL(url).port));
  const stored = (name) => JSON.parse(storage[`sparql-ls.playground.${name}`]);
  await page.goto("/icon.svg");
  await page.evaluate((items) => Object.assign(localStorage, items), storage);
  await playground.open();
  expect(await page.evaluate(() => ({ ...localStorage }))).toEqual(storage);

  const { tabs } = stored("tabs");
  await expect(playground.tabs).toHaveText(tabs.map(({ title }) => title));
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(playground.picker.locator(":checked")).toHaveText("Paid");
  await expect(playground.status).toHaveText("Online");
  for (const [index, { query }] of tabs.entries()) {
    await playground.tabs.nth(index).click();
    expect(await playground.query()).toBe(query);
  }
  await playground.open(`/${link}`);
  await expect(page.getByRole("tab", { selected: true })).toContainText(tabs[1].title);
  await expect(playground.notices).toBeEmpty();

  // Written anew, they hold all that they held.
  await playground.changeSetting("Wrap long lines", false);
  await playground.button("Endpoints").click();
  await playground.button("Edit Paid").click();
  await playground.saveEndpoint({});
  for (const name of ["tabs", "endpoints", "settings"]) {
    const now = JSON.parse(await playground.stored(name));
    expect(now).toMatchObject(stored(name));
    expect(now).not.toEqual(stored(name));
  }
});

test("the site.json of 0.1.0 serves its tabs and links, with every setting changed", async ({
  playground,
  page,
  baseURL,
}) => {
  const { origin, site, storage, link } = JSON.parse(
    await recorded("stored-with-site-endpoint.json"),
  );
  // Renamed, to tell it from the site.json of today's server.
  site.endpoints[0].name = "As released";
  await page.route("**/site.json", (route) => route.fulfill({ json: site }));
  await page.goto("/icon.svg");
  await page.evaluate((items) => Object.assign(localStorage, items), storage);
  await playground.open();
  await expect(playground.picker.locator(":checked")).toHaveText("As released");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "light");

  await playground.setQuery(
    "PREFIX ex: <http://example.org/world/> select * {?city a ex:City} LIMIT 3",
  );
  await playground.button("Format").click();
  await expect.poll(() => playground.query()).toContain("\n\nselect * {\n\t?city a ex:City\n}");
  await playground.run();
  await expect(playground.summary).toHaveText("3 rows");

  const here = new URL(baseURL).origin;
  const moved = link
    .replace(origin, here)
    .replace(encodeURIComponent(origin), encodeURIComponent(here));
  await playground.open(moved);
  await expect.poll(() => playground.query()).toBe("SELECT * { ?city a ex:City } LIMIT 3");
  await expect(playground.picker.locator(":checked")).toHaveText("As released");
  await expect(playground.notices).toBeEmpty();

  await playground.changeSetting("Wrap long lines", false);
  expect(JSON.parse(await playground.stored("settings"))).toMatchObject(
    JSON.parse(storage["sparql-ls.playground.settings"]),
  );
});
