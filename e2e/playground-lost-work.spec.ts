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

test("Closed tabs follows another window, and Undo restores the newest text", async ({
  playground,
  context,
}) => {
  await addTabs(playground, "# v1");
  await playground.page.getByTitle("Close (Delete)").last().click();
  await playground.button("Closed tabs").click();
  const other = await secondWindow(context);
  await other.button("Closed tabs").click();
  await other.button("Reopen Query").click();
  await other.setQuery("# v2");
  await other.page.getByTitle("Close (Delete)").last().click();
  await expect(playground.dialog.locator("code")).toHaveText("# v2");
  await playground.button("Delete Query").click();
  await playground.button("Undo delete").click();
  expect(await playground.stored("tabs")).toContain("# v2");
});

test("no notice says that a deleted tab is kept", async ({ playground, page }) => {
  await page.getByTitle("Close (Delete)").click();
  await expect(playground.notices).toContainText("It is kept");
  await playground.button("Closed tabs").click();
  await playground.button("Delete Largest cities").click();
  await expect(playground.notices).toBeEmpty();
});

test("keys go on into a tab that another window has closed", async ({
  playground,
  context,
  page,
}) => {
  await addTabs(playground, "# mine");
  await expect.poll(() => playground.stored("tabs")).toContain("# mine");
  const other = await secondWindow(context);
  await other.page.getByTitle("Close (Delete)").last().click();
  await expect(playground.notices).toContainText('Another window has closed "Query"');
  await expect(playground.button("Reopen")).toBeVisible();
  await page.keyboard.type(" still");
  await expect(playground.notices).toBeEmpty();
  await other.tabs.nth(1).click();
  await expect.poll(() => other.query()).toBe("# mine still");
});

test("an endpoint's form saves only what was changed in it", async ({
  playground,
  context,
  oxigraph,
}) => {
  const { url } = await oxigraph();
  await playground.addEndpoint({ URL: url, Name: "Mine", "Access token": "s3cret" });
  const other = await secondWindow(context);
  for (const window of [playground, other]) {
    await window.button("Endpoints").click();
    await window.button("Edit Mine").click();
  }
  await other.saveEndpoint({ URL: `${url}?moved=1`, Prefixes: "PREFIX x: <urn:x:>" });
  await expect(playground.page.locator(".picker select")).toHaveAttribute("title", /moved/);
  await playground.saveEndpoint({ Name: "Renamed" });
  await expect(playground.dialog.getByRole("alert")).toContainText("changed the address");
  await expect(playground.dialog.getByLabel("Access token")).toHaveValue("");
  await playground.saveEndpoint({});
  expect(JSON.parse(await playground.stored("endpoints")).endpoints).toMatchObject([
    { name: "Renamed", url: `${url}?moved=1`, prefixMap: { x: "urn:x:" } },
  ]);
});

test("an endpoint that finds no room is not dropped unasked", async ({
  playground,
  page,
  oxigraph,
}) => {
  await fillStorage(playground);
  await playground.addEndpoint({ URL: (await oxigraph()).url });
  await expect(playground.notices).toContainText("your endpoints: its storage is full");
  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe("beforeunload");
  await (await asked).dismiss();
});
