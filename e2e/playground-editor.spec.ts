import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "./support/playground.js";

const MARKS = ".cm-lintRange, .cm-lintPoint";

test("highlights, and marks a mistake until it is mended", async ({ playground, page }) => {
  await playground.setQuery("SELECT * { ?s ?p ?o } LIMIT ?o");
  const colourOf = (text: string) =>
    playground.editor.getByText(text, { exact: true }).evaluate((e) => getComputedStyle(e).color);
  expect(await colourOf("SELECT")).not.toBe(await colourOf("?s"));
  await page.locator(".cm-lintRange-error").hover();
  await expect(page.locator(".cm-tooltip-lint")).toContainText("LIMIT");
  await playground.setQuery("SELECT * { ?s ?p ?o } LIMIT 1");
  await expect(page.locator(MARKS)).toHaveCount(0);
});

test("Format formats as the settings say, also after a reload", async ({ playground, page }) => {
  await playground.setQuery("select * where {?s ?p ?o.}");
  await playground.button("Format").click();
  await expect
    .poll(() => playground.query())
    .toMatch(/^SELECT \* WHERE \{\n {2}\?s \?p \?o \.\n\}/);
  await playground.changeSetting("Indent width", "6");
  await page.reload();
  await playground.button("Format").click();
  await expect.poll(() => playground.query()).toContain("\n      ?s ?p ?o .");
});

test("a bad setting is refused with its cause, and defaults come back", async ({ playground }) => {
  await playground.changeSetting("Line length", "80");
  await playground.button("Settings").click();
  const language = playground.dialog.getByLabel("Language of labels");
  await language.fill("not a tag");
  await language.blur();
  await expect(playground.dialog).toContainText("expected a language tag");
  await expect(playground.dialog).not.toContainText("changeSettings");
  expect(JSON.parse((await playground.stored("settings"))!).server).toEqual({
    "format.lineLength": 80,
  });
  await playground.button("Restore the defaults").click();
  await expect(playground.dialog.getByLabel("Line length")).toHaveValue("120");
  await expect(language).toHaveValue("en");
});

test("a check can be given another severity", async ({ playground, page }) => {
  await playground.setQuery("PREFIX unused: <urn:x:>\nASK { ?s ?p ?o }");
  await expect(page.locator(".cm-lintRange-warning").first()).toBeVisible();
  await playground.changeSetting("Unused prefix", "Error");
  await expect(page.locator(".cm-lintRange-error").first()).toBeVisible();
});

test("the theme follows the system until it is chosen", async ({ playground, page }) => {
  const brightness = (selector: string, property: "color" | "backgroundColor") =>
    page
      .locator(selector)
      .first()
      .evaluate((e, name) => Number(/\d+/.exec(getComputedStyle(e)[name])![0]), property);
  const isDark = async () => [
    (await brightness(".cm-editor", "backgroundColor")) < 100,
    (await brightness(".cm-line span", "color")) > 128,
  ];
  expect(await isDark()).toEqual([false, false]);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(isDark).toEqual([true, true]);
  await playground.changeSetting("Theme", "Light");
  await expect.poll(isDark).toEqual([false, false]);
});

test("the parse tree follows the cursor and the text, and leads back", async ({
  playground,
  page,
}) => {
  await playground.button("Parse tree").click();
  await playground.setQuery("SELECT * { ?s ?p ?obj‸ect } LIMIT 5");
  const selected = page.getByRole("treeitem", { selected: true });
  await expect(selected).toContainText("?object");
  await page.keyboard.press("End");
  await expect(selected).toHaveText("INTEGER 5");
  await page.keyboard.type("0");
  await expect(selected).toHaveText("INTEGER 50");

  await page.getByRole("treeitem", { name: /^SelectClause/ }).click();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.keyboard.insertText("?s");
  expect(await playground.query()).toBe("SELECT ?s { ?s ?p ?object } LIMIT 50");

  await playground.setQuery("ASK {} # a no‸te");
  await page.getByLabel("Whitespace and comments").check();
  await expect(selected).toContainText("# a note");
});

test("the parse tree of a long query stays small on the page", async ({ playground, page }) => {
  await playground.button("Parse tree").click();
  await playground.setQuery(`ASK { VALUES ?n { ${"1 ".repeat(5000)}4‸2 } }`);
  await expect(page.getByRole("treeitem", { selected: true })).toHaveText("INTEGER 42");
  expect(await page.getByRole("treeitem").count()).toBeLessThanOrEqual(300);
});

for (const path of ["demo/examples/sample", "workbench/examples"]) {
  const folder = new URL(`../${path}/`, import.meta.url);
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".rq"))) {
    const text = readFileSync(new URL(file, folder), "utf8");
    const title = text.split(/\r?\n/)[0].slice(2);

    test(`the example "${title}" is clean and gives a result`, async ({ playground, page }) => {
      await page.setViewportSize({ width: 1280, height: 1400 });
      await playground.openExample(title);
      await playground.run();
      if (text.includes("\nASK")) await expect(page.locator(".verdict")).toHaveText("true");
      else await expect(playground.summary).toHaveText(/^[1-9][\d,]* (row|triple)s?$/);

      // A mistake of our own shows that the diagnostics have arrived. It must be the only mark.
      await playground.editor.press("ControlOrMeta+Home");
      await page.keyboard.insertText("PREFIX unused: <urn:unused:>\n");
      const marked = page.locator(".cm-line", { has: page.locator(MARKS) });
      await expect(marked).toHaveText(["PREFIX unused: <urn:unused:>"]);
    });
  }
}
