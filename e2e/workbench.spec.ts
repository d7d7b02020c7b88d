import AxeBuilder from "@axe-core/playwright";
import { expect, test, workbenchOf } from "./support/embedding.js";
import { snippetOf } from "./support/installed.js";
import { serve } from "./support/site.js";

const SCRIPT =
  '<script type="module" src="https://any.host/sparql-ls/dist/standalone.js"></script>';
const ALL = "SELECT * { ?s ?p ?o }";
const pageWith = (body) => `<!doctype html><html lang="en"><title>Page</title>${SCRIPT}${body}`;
const tag = (attributes) =>
  `<sparql-workbench endpoint="/sparql" ${attributes}></sparql-workbench>`;
const styleOf = (locator, name) =>
  locator.evaluate((element, key) => getComputedStyle(element)[key], name);

test("several on a page keep their keys, notices, storage and themes apart", async ({
  page,
  embed,
}) => {
  const css = await snippetOf("docs/workbench.md", "Size and look", "css");
  await embed(
    pageWith(`<style>body { text-transform: uppercase } button { display: none } ${css}</style>
      <input aria-label="Search">
      <script>onkeydown = ({ key }) => key === "?" && document.querySelector("input").focus()</script>
      ${tag(`id="a" storage tabs theme="dark" query="${ALL}"`)}
      <div style="height: 400px; width: 380px">${tag('id="b" storage tabs picker examples share tools')}</div>
      ${tag('id="c" tabs')}`),
  );
  const [a, b, c] = ["#a", "#b", "#c"].map((id) => workbenchOf(page, id));
  await expect(c.editor).toBeVisible();
  expect(await b.element.boundingBox()).toMatchObject({ width: 380, height: 400 });
  expect((await c.element.boundingBox()).height).toBe(602);
  expect(await b.element.locator("#frame").evaluate((e) => e.scrollWidth - e.clientWidth)).toBe(0);
  expect(await page.evaluate(() => scrollY)).toBe(0);

  expect(await styleOf(a.button("Run"), "backgroundColor")).toBe("rgb(219, 166, 245)");
  expect(await styleOf(b.button("Run"), "backgroundColor")).toBe("rgb(122, 31, 162)");
  expect(await styleOf(b.editor, "textTransform")).toBe("none");
  await page.emulateMedia({ colorScheme: "dark" });
  await a.set({ theme: "light" });
  expect(await styleOf(a.button("Run"), "backgroundColor")).toBe("rgb(122, 31, 162)");
  expect(await styleOf(b.button("Run"), "backgroundColor")).toBe("rgb(219, 166, 245)");

  await page.getByLabel("Search", { exact: true }).press("ControlOrMeta+Enter");
  await b.editor.fill("");
  await page.keyboard.type(`${ALL} LIMIT 3`);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(b.summary).toHaveText("3 rows");
  await expect(a.element.locator("#results")).toHaveAttribute("data-state", "idle");
  await a.element.getByText("Press Run").click();
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(a.summary).toHaveText("20 rows");
  await c.element.evaluate((element) => void element.notify("<b>Only here</b>"));
  await expect(page.locator(".notice p")).toHaveText(["<b>Only here</b>"]);

  // A prompt that is left for the page does not take the focus back.
  await a.editor.getByText("?s").click();
  await page.keyboard.press("F2");
  await expect(a.element.locator(".cm-tooltip input")).toBeFocused();
  await page.getByLabel("Search", { exact: true }).click();
  await expect(a.element.locator(".cm-tooltip input")).toBeHidden();
  await expect(page.getByLabel("Search", { exact: true })).toBeFocused();

  const { violations } = await new AxeBuilder({ page })
    .disableRules(["region", "landmark-one-main", "page-has-heading-one"])
    .analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map((n) => `${id}: ${n.html}`))).toEqual([]);

  await c.editor.fill("ASK {}");
  await page.reload();
  await expect(c.editor).toBeVisible();
  const texts = await Promise.all([a, b, c].map(({ get }) => get("query")));
  expect(texts).toEqual([ALL, `${ALL} LIMIT 3`, ""]);
});

test("properties, methods and events, from before the element is defined", async ({
  page,
  embed,
  oxigraph,
}) => {
  const other = await oxigraph("<urn:a> <urn:b> <urn:c> .");
  const silent = await serve(() => {});
  const site = await embed(
    pageWith(`<sparql-workbench query="ASK {}"></sparql-workbench><script>
      const ui = document.querySelector("sparql-workbench"), seen = [];
      ui.query = "${ALL}";
      ui.endpoints = [{ url: "/sparql" }, { name: "Other", url: "${other.url}" }];
      ui.settings = { maxRows: 5, format: { tabSize: 7 } };
      ui.examples = true;
      for (const type of ["change", "result"]) addEventListener(type, ({ detail }) => seen.push({ type, ...detail }));
    </script>`),
    { path: "/#query=ASK%7B%7D" },
  );
  const { editor, button, get, set, notices, element } = workbenchOf(page);
  await expect(editor).toHaveText(ALL);
  const run = () => page.evaluate(() => ui.run().then((r) => ({ ...r, error: r.error?.message })));
  const cut = await run();
  expect(cut).toMatchObject({ state: "done", complete: false, endpoint: `${site}/sparql` });
  expect(cut.rows).toHaveLength(5);
  await set({ endpoint: "Other" });
  expect(await run()).toMatchObject({ complete: true, rows: [{ s: { value: "urn:a" } }] });
  await set({ query: "ASK {" });
  expect(await run()).toMatchObject({ state: "failed", error: expect.any(String) });
  expect(
    await page.evaluate(() => seen.map(({ type, query, state }) => [type, state ?? query])),
  ).toEqual([
    ["change", ALL],
    ["result", "done"],
    ["change", ALL],
    ["result", "done"],
    ["change", "ASK {"],
    ["result", "failed"],
  ]);

  await set({ query: "ASK { ?s ?p ?o . ?o ?q ?r }" });
  await button("Format").click();
  await expect.poll(() => get("query")).toContain("\n       ?s ?p ?o");

  // With no tabs, an example takes the text's place, and Undo brings the text back.
  const own = await get("query");
  await button("Examples").click();
  await element.getByText("First look", { exact: true }).click();
  await expect(editor).toContainText("?predicate");
  await page.keyboard.press("ControlOrMeta+z");
  expect(await get("query")).toBe(own);

  // The link has waited for this.
  await set({ tabs: true, share: true });
  await expect(element.getByRole("tab")).toHaveCount(2);
  expect(await get("query")).toBe("ASK{}");

  await set({ endpoint: silent.url });
  const stopped = await page.evaluate(() => {
    const runs = [ui.run(), ui.run()];
    ui.stop();
    return Promise.all(runs).then((results) => results.map(({ state }) => state));
  });
  expect(stopped).toEqual(["stopped", "stopped"]);
  silent.close();

  await expect(notices).toBeEmpty();
  for (const [values, message] of [
    [{ engine: "Nope" }, 'The engine "Nope" is not one of'],
    [{ endpoint: "http://" }, 'The endpoint "http://" is not a URL'],
    [{ endpoints: [{ name: "x" }] }, "An endpoint was left out. url"],
    [{ settings: { maxRows: -1 } }, "A setting was left out. maxRows"],
    [
      { settings: { format: { tabSize: "wide" } } },
      "The settings were not changed. format.tabSize",
    ],
    [{ gallery: [{ title: "x" }] }, "gallery was left out. 0.examples"],
  ]) {
    await set(values);
    await expect(notices).toContainText(message);
  }
  expect(await page.evaluate(() => ui.run())).toBeUndefined();
  expect(await get("query")).toBe("ASK{}");
});

/** Counts the page's timers that have yet to fire. */
function watchTimers() {
  window.timers = new Set();
  for (const kind of ["Timeout", "Interval"]) {
    const [set, clear] = [window[`set${kind}`], window[`clear${kind}`]];
    window[`set${kind}`] = (action, ...rest) => {
      const id = set(
        (...values) => (kind === "Timeout" && timers.delete(id), action(...values)),
        ...rest,
      );
      timers.add(id);
      return id;
    };
    window[`clear${kind}`] = (id) => (timers.delete(id), clear(id));
  }
}

test("a move keeps everything, and removal frees everything but the text", async ({
  page,
  embed,
}) => {
  await page.addInitScript(watchTimers);
  await embed(pageWith("<main></main><aside></aside>"));
  const devtools = await page.context().newCDPSession(page);
  const listeners = async () => {
    const expression = `JSON.stringify([window, document].map((target) =>
      Object.entries(getEventListeners(target)).map(([type, all]) => type + all.length)))`;
    return (await devtools.send("Runtime.evaluate", { expression, includeCommandLineAPI: true }))
      .result.value;
  };
  // Playwright adds listeners of its own when it first acts.
  await page.locator("html").evaluate(() => {});
  const before = await listeners();
  const html = tag(`tabs picker examples share tools storage query="${ALL}"`);
  await page.locator("main").evaluate((main, markup) => (main.innerHTML = markup), html);
  const { editor, button, summary, get, element } = workbenchOf(page);
  await button("Parse tree").click();
  await button("Run").click();
  await expect(summary).toHaveText("20 rows");
  await editor.press("End");
  await page.keyboard.type(" LIMIT 2");
  await button("Help").click();
  await expect(element.getByRole("dialog")).toBeVisible();
  const [worker] = page.workers();
  expect(await listeners()).not.toBe(before);

  await page.evaluate(() =>
    document
      .querySelector("aside")
      .append((window.ui = document.querySelector("sparql-workbench"))),
  );
  await expect(element.locator("dialog:modal")).toBeVisible();
  await button("Close").click();
  await expect(element.getByRole("gridcell").first()).toBeVisible();
  expect(page.workers()).toEqual([worker]);

  // Storage goes off, a query hangs, and the last key has not been saved yet.
  const open = new Set();
  const silent = await serve((_, response) =>
    open.add(response.on("close", () => open.delete(response))),
  );
  await page.evaluate((endpoint) => Object.assign(ui, { storage: false, endpoint }), silent.url);
  await button("Run").click();
  await expect.poll(() => open.size).toBeGreaterThan(0);
  await editor.press("End");
  await page.keyboard.type("5");
  await page.evaluate(() => {
    window.frame = new WeakRef(ui.shadowRoot.firstChild);
    ui.remove();
  });
  await expect.poll(() => page.workers()).toEqual([]);
  await expect.poll(() => open.size).toBe(0);
  await expect.poll(() => page.evaluate(() => timers.size), { timeout: 10_000 }).toBe(0);
  expect(await listeners()).toBe(before);
  silent.close();

  await page.evaluate(() => {
    ui.endpoint = "/sparql";
    document.body.append(ui);
  });
  expect(await get("query")).toBe(`${ALL} LIMIT 25`);
  await button("Run").click();
  await expect(summary).toHaveText("20 rows");
  await expect
    .poll(async () => {
      await devtools.send("HeapProfiler.collectGarbage");
      return page.evaluate(() => frame.deref() === undefined);
    })
    .toBe(true);
});

test("an endpoint that the server refuses is named once, and open() stores only text", async ({
  page,
  embed,
}) => {
  await embed(pageWith(tag("tabs storage")));
  const { element, editor, notices, set, get } = workbenchOf(page);
  await expect(editor).toBeVisible();
  await set({ endpoint: "ftp://127.0.0.1/sparql" });
  await expect(notices).toContainText("ftp://127.0.0.1/sparql");
  await set({ endpoint: "/sparql" });
  await element.evaluate((ui) => (ui.open("ASK {}"), ui.run().then(() => {})));
  await expect(notices.locator("p")).toHaveText([/^An endpoint cannot be used\. url: /]);
  expect(await get("query")).toBe("ASK {}");

  await element.evaluate((ui) => ui.open({ title: 7, query: "ASK { }" }));
  await page.reload();
  await expect(element.getByRole("tab")).toHaveText([/Query/, /Query 2/, /7/]);
});

test("a user's setting outlasts the page's default, until the page gives another", async ({
  page,
  embed,
}) => {
  const isLate = "location.search.includes('late')";
  const site = await embed(
    pageWith(`${tag('id="ui" tools storage')}<script>
      const give = () => (ui.settings = { maxRows: parseInt(location.search.slice(1)) });
      if (${isLate}) ui.addEventListener("change", give, { once: true });
      else give();
    </script>`),
    { path: "/?7late" },
  );
  const { element, button } = workbenchOf(page);
  const limit = element.getByLabel("Row limit");
  const visit = async (search, expected) => {
    await page.goto(`${site}/?${search}`);
    await button("Settings").click();
    await expect(limit).toHaveValue(expected);
  };
  await visit("7late", "7");
  await limit.fill("3");
  await limit.blur();
  await visit("7late", "3");
  await visit("7", "3");
  await visit("9", "9");
});

test("a small element keeps its editor in view, and its buttons in one row", async ({
  page,
  embed,
}) => {
  await embed(
    pageWith(`<dialog>${tag('tabs picker tools style="width: 390px; height: 240px"')}</dialog>
    <script>document.querySelector("dialog").showModal()</script>`),
  );
  const { element, button } = workbenchOf(page);
  expect((await element.locator("#editor").boundingBox()).height).toBeGreaterThan(50);
  expect((await button("Parse tree").boundingBox()).y).toBe((await button("Run").boundingBox()).y);

  // Escape takes back the address, and leaves the page's dialog open.
  const address = element.getByLabel("Endpoint address");
  await address.fill("half");
  await address.press("Escape");
  await expect(address).toHaveValue(/sparql$/);
  await expect(address).toBeVisible();
});

test("what is typed while a part is fetched reaches it, unless the user moves on", async ({
  page,
  embed,
}) => {
  await embed(
    pageWith(`<sparql-workbench picker tools query="${ALL} LIMIT 10"></sparql-workbench>`),
  );
  const { element, editor, button, get } = workbenchOf(page);
  /** Does `act` on a fresh page, while the files that fit `name` are held up. */
  const whileFetching = async (name, act) => {
    await page.reload();
    let resolve;
    const promise = new Promise((given) => (resolve = given));
    await page.route(name, (route) => promise.then(() => route.continue()), { times: 1 });
    await act();
    const arrived = page.waitForResponse(name);
    resolve();
    await page.evaluate((url) => import(url).then(() => {}), (await arrived).url());
  };

  await whileFetching(/editor-search/, async () => {
    await editor.press("ControlOrMeta+f");
    for (const key of [..."LIX", "Backspace", "M", "Enter"]) await page.keyboard.press(key);
  });
  await expect(element.getByRole("textbox", { name: "Find" })).toHaveValue("LIM");
  await expect(element.locator(".cm-searchMatch-selected")).toHaveText("LIM");
  expect(await get("query")).toBe(`${ALL} LIMIT 10`);

  await whileFetching(/editor-search/, async () => {
    for (const key of ["End", "ControlOrMeta+f"]) await editor.press(key);
    for (const key of ["x", "Escape", "5"]) await page.keyboard.press(key);
  });
  await page.keyboard.type("6");
  expect(await get("query")).toBe(`${ALL} LIMIT 1056`);

  await whileFetching(/dialogs/, async () => {
    await button("Run").click();
    await button("Add an endpoint").click();
    await page.keyboard.type("http://127.");
  });
  await expect(element.getByLabel("URL", { exact: true })).toHaveValue("http://127.");

  await whileFetching(/dialogs/, async () => {
    await button("Help").click();
    await editor.press("End");
  });
  await page.keyboard.type("0");
  expect(await get("query")).toBe(`${ALL} LIMIT 100`);
  await expect(element.getByRole("dialog")).toHaveCount(0);

  await button("Settings").press("Enter");
  await expect(element.getByRole("dialog")).toHaveCount(1);
  await page.keyboard.press("Escape");
  await expect(button("Settings")).toBeFocused();
});
