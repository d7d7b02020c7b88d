import { readFile } from "node:fs/promises";
import { expect, Playground, test } from "./support/playground.js";

const KEY = "sparql-ls.playground";

/** Opens the playground with this in the storage. */
async function openWith(playground: Playground, items: Record<string, string>) {
  await playground.page.goto("/icon.svg");
  for (const [name, text] of Object.entries(items)) {
    await playground.page.evaluate(
      ([k, v]) => localStorage.setItem(k, v),
      [`${KEY}.${name}`, text],
    );
  }
  await playground.open();
}

test("tabs keep their text, name and order over a reload", async ({ playground, page }) => {
  await playground.button("New tab").click();
  await playground.tabs.last().dblclick();
  await playground.dialog.getByLabel("Name").fill("<b>Mine</b>");
  await page.keyboard.press("Enter");
  await playground.setQuery("ASK { ?typed ?just ?now }");
  await page.reload();
  await expect(playground.tabs).toHaveText(["Largest cities", "<b>Mine</b>"]);
  expect(await playground.query()).toBe("ASK { ?typed ?just ?now }");
  await playground.tabs.first().click();
  expect(await playground.query()).toContain("ex:City");
});

test("each tab has its own result and undo history", async ({ playground }) => {
  const example = await playground.query();
  await playground.run("SELECT * { ?s ?p ?o } LIMIT 3");
  await playground.button("New tab").click();
  await playground.run("SELECT * { ?s ?p ?o } LIMIT 7");
  await playground.tabs.first().click();
  await expect(playground.summary).toHaveText("3 rows");
  await playground.editor.press("ControlOrMeta+z");
  expect(await playground.query()).toBe(example);
});

test("closing a tab can be undone, and one tab always stays", async ({ playground, page }) => {
  await playground.setQuery("ASK { ?do ?not ?lose }");
  await page.getByTitle("Close (Delete)").click();
  await expect(playground.tabs).toHaveText(["Query"]);
  expect(await playground.query()).toBe("");
  await playground.button("Undo").click();
  await expect(playground.tabs).toHaveText(["Largest cities", "Query"]);
  expect(await playground.query()).toBe("ASK { ?do ?not ?lose }");
});

test("two windows keep each other's work", async ({ playground, context }) => {
  const other = new Playground(await context.newPage());
  await other.open();
  await other.button("New tab").click();
  await other.setQuery("ASK { ?second ?p ?o }");
  await playground.setQuery("ASK { ?first ?p ?o }");
  await expect.poll(() => playground.stored("tabs")).toMatch(/\?first.*\?second/);
  await playground.tabs.last().click();
  expect(await playground.query()).toBe("ASK { ?second ?p ?o }");
  await other.setQuery("ASK { ?changed ?p ?o }");
  await expect.poll(() => playground.query()).toBe("ASK { ?changed ?p ?o }");
});

// These texts are what users have stored. A later format must go on reading them.
test("opens version 1 of every stored format", async ({ playground, page, oxigraph }) => {
  const { url } = await oxigraph("<urn:x:a> <urn:x:b> 1, 2, 3 .");
  await openWith(playground, {
    tabs: '{"version":1,"active":"b","tabs":[{"id":"a","title":"One","query":"","endpoint":"site:sparql"},{"id":"b","title":"Two","query":"SELECT ?s { ?s ?p ?o }","endpoint":"e"}]}',
    endpoints: `{"version":1,"endpoints":[{"id":"e","name":"Mine","url":"${url}","prefixMap":{"x":"urn:x:"},"engine":"Oxigraph"}]}`,
    settings: '{"version":1,"theme":"dark","maxRows":2,"server":{"format.tabSize":4}}',
  });
  await expect(playground.tabs).toHaveText(["One", "Two"]);
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await playground.run();
  await expect(playground.cells).toHaveText(["x:a", "x:a"]);
  await playground.button("Settings").click();
  await expect(playground.dialog.getByLabel("Indent width")).toHaveValue("4");
  await expect(playground.notices).toBeEmpty();
});

test("leaves tabs of a newer version untouched", async ({ playground, page }) => {
  const newer = '{"version":2,"documents":["ASK {}"]}';
  await openWith(playground, { tabs: newer });
  await expect(playground.notices).toContainText("from a newer playground");
  await playground.button("New tab").click();
  await playground.run("ASK {}");
  await page.reload();
  expect(await playground.stored("tabs")).toBe(newer);
});

test("keeps a copy of unreadable tabs, and offers it", async ({ playground, page }) => {
  const broken = '{"version":1,"tabs":[{"query":"ASK { ?precious';
  await openWith(playground, { tabs: broken });
  await expect(playground.notices).toContainText("could not be read");
  const download = page.waitForEvent("download");
  await playground.button("Download them").click();
  expect(await readFile(await (await download).path(), "utf8")).toBe(broken);
  expect(await page.evaluate(() => Object.values(localStorage))).toContain(broken);
});

test("a share link opens the query in a new tab, and runs nothing", async ({
  playground,
  browser,
}) => {
  const query = 'SELECT * {\n  BIND ("a+b & 100% #1 🌍" AS ?text)\n}';
  await playground.setQuery(query);
  const link = await playground.shareLink();

  const friend = new Playground(await browser.newPage());
  await friend.open(link);
  expect(await friend.query()).toBe(query);
  await expect(friend.status).toHaveText("Online");
  await expect(friend.results).toHaveAttribute("data-state", "idle");
  await friend.page.reload();
  await expect(friend.tabs).toHaveCount(2);
  await friend.run();
  await expect(friend.cells).toHaveText(["a+b & 100% #1 🌍"]);
  await friend.page.close();
});

test("a link to an unknown endpoint contacts it only once the user adds it", async ({
  playground,
  oxigraph,
}) => {
  const { url, server } = await oxigraph('<urn:a> <urn:b> "theirs" .');
  let requests = 0;
  server.on("request", () => requests++);
  const fields = new URLSearchParams({ v: "1", query: "SELECT ?o { ?s ?p ?o }", endpoint: url });
  await playground.open(`/#${fields}`);
  await expect(playground.notices).toContainText(url);
  await playground.start();
  await expect(playground.notices).toContainText("Choose an endpoint");
  expect(requests).toBe(0);
  expect(await playground.stored("endpoints")).toBeNull();

  await playground.button("Add this endpoint").click();
  await playground.saveEndpoint({});
  await playground.run();
  await expect(playground.cells).toHaveText(["theirs"]);
});

test("a tab with no endpoint asks none for suggestions", async ({ playground, page }) => {
  const suggestionsFor = async (text) => {
    await playground.setQuery(text);
    await page.keyboard.press("Control+Space");
    return page.getByRole("listbox", { name: "Completions" });
  };
  await expect(await suggestionsFor("ASK { ?s ‸ }")).toContainText("ex:population");
  const sent = [];
  page.context().on("request", (request) => sent.push(request.postData() ?? ""));
  await playground.open("/#query=");
  await expect(playground.picker.locator(":checked")).toHaveText("No endpoint");
  await expect(await suggestionsFor("ASK { ?s <urn:private> ?o ; ‸ }")).toContainText("?o");

  // Time for a lookup to go out. A slower machine can only make this pass.
  await page.waitForTimeout(1000);
  await playground.tabs.first().click();
  await expect(await suggestionsFor("ASK { ?s a ‸ }")).toContainText("ex:City");
  expect(sent.join()).toContain("query=");
  expect(sent.join()).not.toContain("private");
});

test("a link of a newer version is refused in words, and kept", async ({ playground, page }) => {
  await playground.open("/#v=2&q=abc");
  await expect(playground.notices).toContainText("newer playground");
  expect(page.url()).toContain("#v=2&q=abc");
  await expect(playground.tabs).toHaveCount(1);
});

test("long lines wrap in every tab, until the setting is off", async ({ playground, page }) => {
  const overflow = () =>
    page.locator(".cm-scroller").evaluate((element) => element.scrollWidth - element.clientWidth);
  const line = `# ${"word ".repeat(200)}`;
  await playground.setQuery(line);
  await expect.poll(overflow).toBe(0);
  await playground.button("New tab").click();
  await playground.setQuery(line);
  await expect.poll(overflow).toBe(0);
  await playground.changeSetting("Wrap long lines", false);
  await playground.tabs.first().click();
  await expect.poll(overflow).toBeGreaterThan(0);
  await page.reload();
  await expect.poll(overflow).toBeGreaterThan(0);
});

test("a line does not wrap between a variable's ? and its name", async ({ playground, page }) => {
  const names = Array.from({ length: 150 }, (_, index) => `?a${"b".repeat(index % 7)}${index}`);
  await playground.setQuery(`SELECT ${names.join(" ")} {}`);
  const variables = page.locator(".cm-line span").filter({ hasText: /^\?\w+$/ });
  await expect(variables.last()).toHaveText(names.at(-1));
  const rows = await variables.evaluateAll((all) => all.map((e) => e.getClientRects().length));
  expect(Math.max(...rows)).toBe(1);
});

test("a wrapped line hangs below its own start", async ({ playground, page }) => {
  await playground.setQuery(`ASK {\n    FILTER (${"?a + ".repeat(80)}1)\n}`);
  const line = page.locator(".cm-line").nth(1);
  const lefts = await line
    .locator("span")
    .evaluateAll((all) => all.map((element) => element.getBoundingClientRect().left));
  expect(Math.min(...lefts.slice(1))).toBeGreaterThan(lefts[0]);
});

test("Closed tabs fits a phone", async ({ playground, page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await page.getByTitle("Close (Delete)").click();
  expect((await playground.button("Closed tabs").boundingBox()).width).toBeLessThan(60);
  await playground.button("Closed tabs").click();
  const reopen = await playground.button("Reopen Largest cities").boundingBox();
  expect((await playground.button("Delete Largest cities").boundingBox()).y).toBe(reopen.y);
});
