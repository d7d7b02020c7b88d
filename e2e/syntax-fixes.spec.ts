import { expect, test } from "./support/playground.js";

const SLIPPED = "SELECT ?s ?o WEHRE {\n  ?s ?p ?o\n  FILTER (?o <> 1)\n}\nLIMIT 3";
const FIXED = "SELECT ?s ?o WHERE {\n  ?s ?p ?o\n  FILTER (?o != 1)\n}\nLIMIT 3";

test("the menu's first entry fixes the slip at the cursor, as one undo step", async ({
  playground,
  page,
}) => {
  await playground.setQuery(SLIPPED.replace("WEHRE", "WEH‸RE"));
  await page.keyboard.press("ControlOrMeta+.");
  await expect(page.getByRole("menuitem").first()).toHaveText("Change to WHERE");
  await page.keyboard.press("Enter");
  await expect.poll(() => playground.query()).toBe(SLIPPED.replace("WEHRE", "WHERE"));
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => playground.query()).toBe(SLIPPED);
});

test("an Error's tooltip has its fix, and one that fixes all", async ({ playground, page }) => {
  await playground.setQuery(SLIPPED);
  await page.locator(".cm-lintRange-error").first().hover();
  await expect(page.locator(".cm-tooltip-lint button")).toHaveText([
    "Change to WHERE",
    "Fix all syntax errors",
  ]);
  await playground.button("Fix all syntax errors").click();
  await expect.poll(() => playground.query()).toBe(FIXED);
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
});

test("a rejected query leads with our message and its fix, above the endpoint's words", async ({
  playground,
}) => {
  await playground.run(SLIPPED);
  const alert = playground.results.getByRole("alert");
  await expect(alert).toHaveText(
    /^Line 1: Unknown word WEHRE\. Did you mean WHERE\?.*2 errors.*400/s,
  );
  await alert.getByRole("button", { name: "Fix all syntax errors" }).click();
  await expect.poll(() => playground.query()).toBe(FIXED);
  await playground.run();
  await expect(playground.summary).toHaveText("3 rows");
});

test("the result pane's fix leaves a text alone that has changed since the run", async ({
  playground,
}) => {
  await playground.run(SLIPPED);
  await playground.setQuery(`# note\n${SLIPPED}`);
  await playground.results.getByRole("button", { name: "Change to WHERE" }).click();
  await expect(playground.notices).toContainText("has changed since it ran");
  expect(await playground.query()).toBe(`# note\n${SLIPPED}`);
});

test("markup in the query stays text in the result pane", async ({ playground }) => {
  await playground.run('ASK { ?s ?p 1 "<img src=x>" }');
  await expect(playground.results.locator(".diagnosis")).toContainText("<img src=x>");
  await expect(playground.results.locator("img")).toHaveCount(0);
});
