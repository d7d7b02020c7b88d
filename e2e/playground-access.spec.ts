import type { Locator, Page } from "@playwright/test";
import { expectNoViolations } from "./support/accessibility.js";
import { expect, test } from "./support/playground.js";

async function expectAccessible(page: Page) {
  await expectNoViolations(page);
  const overflow = await page
    .locator("html, #frame, .dialog-body")
    .evaluateAll((elements) =>
      elements.map((element) => element.scrollWidth - element.clientWidth),
    );
  expect(Math.max(...overflow)).toBe(0);
}

/** Presses Tab until `target` has the focus. A trap on the way fails the test. */
async function tabTo(target: Locator, key = "Tab") {
  for (let presses = 0; presses < 40; presses++) {
    if (await target.evaluate((element) => element.matches(":focus"))) return;
    await target.page().keyboard.press(key);
  }
  throw new Error(`${key} does not reach ${target}`);
}

const LOOKS = {
  light: { colorScheme: "light" },
  dark: { colorScheme: "dark" },
  phone: { viewport: { width: 360, height: 740 } },
} as const;

for (const [name, look] of Object.entries(LOOKS)) {
  test.describe(name, () => {
    test.use(look);

    test("axe finds nothing in any kind of result", async ({ playground, page }) => {
      await playground.button("Parse tree").click();
      await playground.changeSetting("Row limit", "40");
      await playground.run();
      await expectAccessible(page);
      await playground.run("DESCRIBE <http://example.org/world/City>");
      await playground.button("Show as Turtle").click();
      await expectAccessible(page);
      await playground.run("ASK {}");
      await expectAccessible(page);
      await playground.open("/#v=2");
      await playground.run("SELECT * { ?s ?p }");
      await expectAccessible(page);
    });

    test("axe finds nothing in any dialog", async ({ playground, page }) => {
      await page.getByTitle("Close (Delete)").click();
      await playground.setQuery("ASK { <http://127.0.0.1/item?key=7> ?p ?o }");
      for (const dialog of ["Closed tabs", "Examples", "Share", "Settings", "Help", "Endpoints"]) {
        await page.keyboard.press("Escape");
        await playground.button(dialog).click();
        await expect(playground.dialog).toBeVisible();
        await expectAccessible(page);
      }
      await playground.button("Add an endpoint").click();
      await playground.saveEndpoint({});
      await expectAccessible(page);
    });
  });
}

test("the keyboard alone opens, runs, reads, renames and closes", async ({ playground, page }) => {
  const { keyboard } = page;
  await tabTo(playground.button("Examples"), "Shift+Tab");
  await keyboard.press("Enter");
  await tabTo(page.getByRole("button", { name: /^Overland/ }));
  await keyboard.press("Enter");
  await expect(playground.editor).toBeFocused();
  const query = await playground.query();
  await keyboard.press("ControlOrMeta+Enter");
  await expect(playground.summary).toHaveText(/^\d+ rows$/);
  expect(await playground.query()).toBe(query);

  const splitter = page.getByRole("separator");
  await tabTo(splitter);
  const height = (await playground.grid.boundingBox())!.height;
  await keyboard.press("ArrowUp");
  expect((await playground.grid.boundingBox())!.height).toBeGreaterThan(height);

  await tabTo(playground.grid);
  for (const key of ["End", "ArrowRight", "Enter"]) await keyboard.press(key);
  await expect(playground.dialog).toContainText("Zimbabwe");
  await keyboard.press("Escape");
  await expect(playground.grid).toBeFocused();

  await tabTo(page.getByRole("tab", { selected: true }), "Shift+Tab");
  for (const key of ["ArrowLeft", "F2"]) await keyboard.press(key);
  await keyboard.type("Kept\n");
  await expect(page.getByRole("tab", { name: "Kept" })).toBeFocused();
  for (const key of ["ArrowRight", "Delete"]) await keyboard.press(key);
  await expect(playground.tabs).toHaveText(["Kept"]);
});

test("when Tab jumps, Escape lets it leave the editor", async ({ playground, page }) => {
  await playground.changeSetting("Tab jumps to the next place to type", true);
  await playground.editor.press("Tab");
  await expect(playground.editor).toBeFocused();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("separator")).toBeFocused();
});

test("the splitter can be dragged, and stays over a reload", async ({ page, playground }) => {
  const top = async () => (await page.getByRole("separator").boundingBox())!.y;
  const before = await top();
  await page.mouse.move(300, before + 4);
  await page.mouse.down();
  await page.mouse.move(300, before + 104);
  await page.mouse.up();
  await playground.open();
  expect(Math.abs((await top()) - before - 100)).toBeLessThan(8);
});
