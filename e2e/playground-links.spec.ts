import { expect, test } from "./support/playground.js";

/** As release 0.1.0 wrote it. */
const linkTo = (endpoint) => `/#${new URLSearchParams({ v: "1", query: "ASK {}", endpoint })}`;
const queryOf = (link) => new URLSearchParams(new URL(link).hash).get("query");

test("a link that fits two endpoints opens on neither", async ({ playground, oxigraph }) => {
  const { url } = await oxigraph();
  await playground.addEndpoint({ URL: `${url}?code=staging`, Name: "Staging" });
  await playground.addEndpoint({ URL: `${url}?code=prod`, Name: "Prod" });
  await playground.setQuery("CLEAR ALL");
  await playground.open(await playground.shareLink());
  await expect(playground.picker.locator(":checked")).toHaveText("No endpoint");
  await expect(playground.notices).toContainText('"Staging", "Prod"');

  await playground.open(linkTo(`${url}?code=prod`));
  await expect(playground.picker.locator(":checked")).toHaveText("Prod");
});

test("a link's own parameters are part of the endpoint that it offers", async ({
  playground,
  oxigraph,
}) => {
  const { url } = await oxigraph();
  await playground.addEndpoint({ URL: `${url}?code=staging` });
  await playground.open(linkTo(`${url}?code=prod`));
  await playground.button("Add this endpoint").click();
  await playground.saveEndpoint({});
  await expect(playground.picker).toHaveAttribute("title", `${url}?code=prod`);
  await expect(playground.status).toHaveText("Online");
});

test("a stored key stays out of a link, wherever the query has it", async ({
  playground,
  oxigraph,
}) => {
  const { url } = await oxigraph();
  await playground.button("Endpoints").click();
  await playground.button("Add an endpoint").click();
  await playground.dialog.getByText("More options").click();
  await playground.saveEndpoint({
    URL: `${url}?apikey=s3cret&infer=no`,
    "Update URL": `${url}/update?sig=wr1te`,
  });
  const query = (first, second, third) =>
    `BASE <${url}> ASK { SERVICE <${url}?${first}timeout=5> {} SERVICE <sparql${second}> {} } # ${url}/update${third}`;
  await playground.setQuery(query("apikey=s3cret&", "?apikey=s3cret", "?sig=wr1te"));
  expect(queryOf(await playground.shareLink())).toBe(query("", "", ""));
  await playground.button("Share").click();
  await expect(playground.dialog).toContainText('Left out: "apikey". Still in it: "infer".');
});

test("a link opens although its text was in a tab a moment ago", async ({ playground, page }) => {
  await playground.setQuery("ASK {}");
  const link = await playground.shareLink();
  await expect.poll(() => playground.stored("tabs")).toContain("ASK {}");
  // Time stands still, so the edit is not yet saved.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await playground.setQuery("# other");
  await playground.open(link);
  await expect(playground.tabs).toHaveCount(2);
});
