// Explanations as a user meets them in the playground.
import { setTimeout } from "node:timers/promises";
import { expectNoViolations } from "./support/accessibility.js";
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
  await expectNoViolations(page);

  await panel.getByRole("button", { name: 'Change "Norway" to "Norway"@en 1 row' }).click();
  await expect(playground.cells).toContainText(["Oslo"]);
  await expect(panel).toBeHidden();
  expect(await counts(page)).toEqual([]);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await playground.query()).toBe(NORWAY);
});

test("an empty result that was slow explains itself only at a button", async ({
  playground,
  page,
  context,
}) => {
  const probes: string[] = [];
  await context.route("**/sparql*", async (route) => {
    const sent = `${route.request().url()} ${route.request().postData()}`;
    if (sent.includes("qls_row")) probes.push(sent);
    // Longer than a quick run may take. A busy machine only adds to it.
    else if (sent.includes("Norway") && !probes[0]) await setTimeout(2100);
    await route.continue();
  });
  await playground.run(NORWAY);
  await expect(panelOf(page)).toContainText("Nothing was found.");
  expect(probes).toEqual([]);

  await playground.button("Find out why").press("Enter");
  await expect(panelOf(page)).toContainText('Nothing has rdfs:label "Norway".');
  await expect(panelOf(page)).toBeFocused();
  expect(probes).not.toEqual([]);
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
  await playground.editor.press("Backspace");
  await expect(panelOf(page)).toContainText("has changed");
});

test("a DESCRIBE without a pattern is not explained unasked", async ({ playground, page }) => {
  await playground.run(NORWAY);
  await expect(panelOf(page)).toBeVisible();
  await playground.run("DESCRIBE <urn:nothing>");
  await expect(panelOf(page)).toBeHidden();
  await playground.button("Explain").click();
  await expect(panelOf(page)).toContainText("There is no pattern to explain.");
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
