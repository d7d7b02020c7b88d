// Completion in the playground, on the sample data.
import { SAMPLE_PREFIXES } from "../demo/endpoint/sample.js";
import { expect, test } from "./support/playground.js";

test("a query of three triples is built from suggestions alone, and gives rows", async ({
  page,
  playground,
}) => {
  const prefixes = Object.entries(SAMPLE_PREFIXES).map(([name, iri]) => `PREFIX ${name}: <${iri}>`);
  await playground.addEndpoint({
    Name: "plain",
    URL: new URL("/sparql", page.url()).href,
    Prefixes: prefixes.join("\n"),
  });
  await playground.setQuery("");
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Control+Space");

  async function accept(label) {
    const before = await playground.query();
    const option = page.getByRole("option").filter({ has: page.getByText(label, { exact: true }) });
    await page
      .locator(".cm-tooltip-autocomplete:not([class*=disabled])")
      .locator(option)
      .click({ timeout: 60_000 });
    await expect.poll(() => playground.query()).not.toBe(before);
  }
  // Each pick opens the next list.
  for (const label of ["SELECT", "?s", "a", "ex:Country"]) await accept(label);
  for (const label of ["?s", "ex:capital", "?capital"]) await accept(label);
  for (const label of ["?capital", "ex:population", "?population"]) await accept(label);

  expect((await playground.query()).replace(/\s+/g, " ")).toBe(
    `PREFIX ex: <${SAMPLE_PREFIXES.ex}> SELECT * WHERE { ?s a ex:Country ; ` +
      "ex:capital ?capital . ?capital ex:population ?population . }",
  );
  await playground.run();
  await expect(playground.summary).toContainText(/^\d{3} rows/);
  await expect(playground.cells.first()).toBeVisible();
});

test("countries have only their own predicates, and Germ finds Germany", async ({
  page,
  playground,
}) => {
  const options = page.getByRole("option");
  const EX = `PREFIX ex: <${SAMPLE_PREFIXES.ex}>\n`;
  await playground.setQuery(`${EX}SELECT * {\n  ?c a ex:Country ;‸\n}`);
  await page.keyboard.type(" ");
  await expect(options.filter({ hasText: "ex:capital" })).toBeVisible({ timeout: 60_000 });
  await expect(options.filter({ hasText: "ex:population" })).toHaveCount(0);

  await page.keyboard.type("ex:borders Germ");
  await options.filter({ hasText: /country:DEU.*Germany/ }).click({ timeout: 60_000 });
  await expect.poll(() => playground.query()).toContain("ex:borders country:DEU .");
  expect(await playground.query()).toContain(`PREFIX country: <${SAMPLE_PREFIXES.country}>`);
});
