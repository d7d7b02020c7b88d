// Explanations as a user meets them in the playground.
import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./support/playground.js";

const PREFIXES = `PREFIX ex: <http://example.org/world/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
`;
const NORWAY = `${PREFIXES}SELECT ?capital WHERE {
  ?country a ex:Country ;
           rdfs:label "Norway" ;
           ex:capital/rdfs:label ?capital .
}`;

const panelOf = (page) => page.getByRole("region", { name: "Explanation" });
const counts = (page) =>
  page.locator(".cm-sparql-rows").evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));

test("an empty result explains itself, and one click fixes and runs it", async ({
  playground,
  page,
}) => {
  await playground.run(NORWAY);
  const panel = panelOf(page);
  await expect(panel).toContainText('Nothing has rdfs:label "Norway".');
  await expect(page.locator(".cm-sparql-cause")).toHaveText(['rdfs:label "Norway"']);
  expect(await counts(page)).toEqual(["250 rows", "0 rows"]);
  expect(await playground.query()).toBe(NORWAY);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await panel.getByRole("button", { name: 'Change "Norway" to "Norway"@en 1 row' }).click();
  await expect(playground.cells).toContainText(["Oslo"]);
  await expect(panel).toBeHidden();
  expect(await counts(page)).toEqual([]);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await playground.query()).toBe(NORWAY);
});

test("Explain counts the rows of any query, until it is edited", async ({ playground, page }) => {
  await playground.setQuery(NORWAY.replace('"Norway"', '"Norway"@en'));
  await playground.button("Explain").click();
  await expect(panelOf(page)).toContainText("The pattern matches 1 row.");
  expect(await counts(page)).toEqual(["250 rows", "1 row", "1 row"]);

  await playground.editor.press("x");
  await expect(panelOf(page)).toContainText("has changed");
  expect(await counts(page)).toEqual([]);
  await playground.button("Explain again").click();
  await expect(panelOf(page)).toContainText("syntax error in line 7");
});

test("the fix of an update is applied, and the update is not run", async ({
  playground,
  page,
  oxigraph,
}) => {
  const { url } = await oxigraph('<urn:a> <urn:ex:name> "<b>Ada</b>" .');
  await playground.addEndpoint({ URL: url });
  await playground.setQuery('DELETE WHERE { ?s <urn:ex:name> "<B>Ada</b>" }');
  await playground.button("Explain").click();
  await panelOf(page).getByRole("button", { name: 'to "<b>Ada</b>"' }).click();
  await expect(panelOf(page)).toContainText("The pattern matches 1 row.");
  const answer = await fetch(`${url}?query=${encodeURIComponent("ASK { ?s ?p ?o }")}`);
  expect((await answer.json()).boolean).toBe(true);
});
