// Follows docs/tour.md with real keys. With TOUR_PICTURES=1, it also takes the tour's pictures anew.
import { snippetOf } from "./support/installed.js";
import { expect, test } from "./support/playground.js";

test.use({ viewport: { width: 960, height: 680 } });

test("the tour goes as it is written", async ({ playground, page }) => {
  const picture = async (name) => {
    if (!process.env.TOUR_PICTURES) return;
    await page.mouse.move(0, 0);
    await page.waitForTimeout(500);
    await page.screenshot({ path: `docs/tour/${name}.png` });
  };
  const queryOf = async (heading) => (await snippetOf("docs/tour.md", heading, "sparql")).trim();
  // The editor indents by itself.
  const type = (text) => page.keyboard.type(text.replace(/^ +/gm, ""), { delay: 15 });

  await playground.button("New tab").click();
  const [start, rest] = (await queryOf("1. Write a query")).split(/(?=rdfs:label)/);
  await type(start);
  await page.keyboard.press("Control+Space");
  await expect(page.getByRole("option", { name: /ex:area/ })).toBeVisible();
  await picture("suggestions");
  await type(rest);
  await expect.poll(() => playground.query()).toMatch(/^PREFIX ex: .*\nPREFIX rdfs: /);

  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(playground.summary).toHaveText(/^10 rows/);
  await playground.button("Chart").click();
  await expect(page.locator(".chart svg")).toContainText("Russia");
  await picture("chart");

  await playground.editor.press("ControlOrMeta+a");
  await type(await queryOf("3. Find nothing, and learn why"));
  await page.keyboard.press("ControlOrMeta+Enter");
  const fix = page.getByRole("button", { name: /to "Norway"@en/ });
  await expect(fix).toBeVisible();
  await picture("explanation");
  await fix.click();
  await expect(playground.summary).toHaveText(/^1 row/);

  await playground.cells.locator(".iri").click();
  await expect(page.getByRole("heading", { level: 2, name: "Oslo" })).toBeVisible();
  await picture("explorer");
});
