import type { BrowserContext } from "@playwright/test";
import { expect, Playground, test } from "./support/playground.js";

/** More than Chromium's storage takes, and less than a document may be. */
const OVERSIZED = `# ${"x".repeat(98)}\n`.repeat(55_000);

async function secondWindow(context: BrowserContext) {
  const other = new Playground(await context.newPage());
  await other.open();
  return other;
}

async function addTabs(playground: Playground, ...queries: string[]) {
  for (const query of queries) {
    await playground.button("New tab").click();
    await playground.setQuery(query);
  }
}

function fillStorage({ page }: Playground) {
  return page.evaluate(() => {
    for (let size = 2 ** 22; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        // The next piece is smaller.
      }
    }
  });
}

test("every closed tab comes back, after a reload too", async ({ playground, page }) => {
  const queries = ["ASK { ?one ?p 1 }", "ASK { ?two ?p 2 }", "ASK { ?three ?p 3 }"];
  await addTabs(playground, ...queries);
  await page.getByRole("tab", { selected: true }).focus();
  for (let count = 0; count < 3; count++) await page.keyboard.down("Delete");
  await page.keyboard.up("Delete");
  await page.reload();
  await expect(playground.tabs).toHaveText(["Largest cities"]);

  await playground.button("Closed tabs").click();
  await expect(playground.dialog.locator("code")).toHaveText(queries);
  await playground.button("Reopen Query 2").click();
  expect(await playground.query()).toBe(queries[1]);
  await expect(playground.editor).toBeFocused();

  for (const query of [queries[0], queries[2]]) {
    await page.getByRole("tab", { selected: true }).focus();
    for (const key of ["Tab", "Tab", "Enter", "Enter"]) await page.keyboard.press(key);
    expect(await playground.query()).toBe(query);
  }
  await expect(playground.tabs).toHaveCount(4);
});

test("deleting closed tabs can be undone", async ({ playground, page }) => {
  await addTabs(playground, "ASK { ?a ?b 1 }", "ASK { ?a ?b 2 }");
  for (let count = 0; count < 3; count++) await page.getByTitle("Close (Delete)").last().click();
  await playground.button("Closed tabs").click();
  await playground.button("Delete Query").click();
  await expect(playground.button("Reopen Query 2")).toBeFocused();
  await playground.button("Delete all").click();
  expect(await playground.stored("tabs")).not.toContain("ASK");
  await page.keyboard.press("Enter");
  await playground.button("Undo delete").click();
  await expect(playground.dialog.locator("strong")).toHaveText([
    "Largest cities",
    "Query",
    "Query 2",
  ]);
});

test("a reopened tab still has its undo history", async ({ playground, page }) => {
  const example = await playground.query();
  await playground.setQuery("ASK {}");
  await page.getByTitle("Close (Delete)").click();
  await playground.button("Undo").click();
  await playground.editor.press("ControlOrMeta+z");
  expect(await playground.query()).toBe(example);
});

test("with the storage full, another window's write discards nothing", async ({
  playground,
  context,
  page,
}) => {
  const other = await secondWindow(context);
  await fillStorage(playground);
  const long = `ASK { ?unsaved ?p "${"x".repeat(2000)}" }`;
  await playground.setQuery(long);
  await addTabs(playground, `${long} # too`);
  await expect(playground.notices).toContainText("does not save");

  await other.setQuery("ASK { ?theirs ?p ?o }");
  await expect(playground.tabs).toHaveText(["Largest cities", "Largest cities 2", "Query"]);
  expect(await playground.query()).toBe(`${long} # too`);

  await other.page.evaluate(() => localStorage.removeItem(`filler ${2 ** 22}`));
  await expect(playground.notices).not.toContainText("does not save");
  await page.reload();
  for (const [index, query] of ["ASK { ?theirs ?p ?o }", long, `${long} # too`].entries()) {
    await playground.tabs.nth(index).click();
    expect(await playground.query()).toBe(query);
  }
});

test("an oversized tab is marked and offered, and the others are saved", async ({
  playground,
  page,
}) => {
  await addTabs(playground, OVERSIZED, "ASK { ?small ?p ?o }");
  await expect.poll(() => playground.stored("tabs")).toContain("?small");
  await expect(page.getByRole("tab", { name: "not saved" })).toHaveText(/^Query/);
  const { name, text } = await playground.download("the text");
  expect([name, text === OVERSIZED]).toEqual(["Query.rq", true]);

  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe("beforeunload");
  await (await asked).dismiss();
  await expect(playground.tabs).toHaveCount(3);
});

test("text that two windows type into one tab at once is kept twice", async ({
  playground,
  context,
}) => {
  const other = await secondWindow(context);
  // The first window's text waits to be saved for as long as its timers do.
  await playground.page.evaluate(() => (window.setTimeout = () => 1));
  await playground.setQuery("ASK { ?mine ?p ?o }");
  await other.setQuery("ASK { ?theirs ?p ?o }");
  await expect(playground.notices).toContainText('Your text is now in "Largest cities 2"');
  await expect(other.tabs).toHaveText(["Largest cities", "Largest cities 2"]);
  expect(await playground.query()).toBe("ASK { ?mine ?p ?o }");
  expect(await other.query()).toBe("ASK { ?theirs ?p ?o }");
});

test("a window that only adopts text saves nothing, and keeps its cursor", async ({
  playground,
  context,
}) => {
  await playground.setQuery("ASK { ?s ex:code ?o }");
  await expect.poll(() => playground.query()).toContain("PREFIX ex:");
  await expect.poll(() => playground.stored("tabs")).toMatch(/PREFIX ex:.*ex:code/);
  const other = await secondWindow(context);
  await other.editor.press("ControlOrMeta+End");
  await other.page.evaluate(() => {
    const { setItem } = Storage.prototype;
    window.writes = 0;
    Storage.prototype.setItem = function (...item) {
      window.writes++;
      setItem.apply(this, item);
    };
  });

  // After an undo, the prefix is missing and the first window leaves it so.
  await playground.editor.press("ControlOrMeta+z");
  await expect.poll(() => playground.stored("tabs")).not.toContain("PREFIX");
  // Time for an edit to be made and saved. A slower machine can only make this pass.
  await other.page.waitForTimeout(1500);
  expect(await other.page.evaluate(() => window.writes)).toBe(0);
  expect(await playground.query()).toBe("ASK { ?s ex:code ?o }");

  await other.page.keyboard.type(" # end");
  await expect.poll(() => playground.query()).toMatch(/\?o } # end$/);
});
