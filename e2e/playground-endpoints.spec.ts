import { expect, test } from "./support/playground.js";

const ALL = "SELECT ?o { ?s ?p ?o }";

test("adds, picks, edits and removes an endpoint", async ({ playground, page, oxigraph }) => {
  const first = await oxigraph("<urn:a> <urn:b> <urn:x:first> .");
  const second = await oxigraph("<urn:a> <urn:b> <urn:x:second> .");
  await playground.addEndpoint({ URL: first.url, Name: "Mine", Prefixes: "PREFIX x: <urn:x:>" });
  await page.reload();
  await playground.run(ALL);
  await expect(playground.cells).toHaveText(["x:first"]);

  await playground.button("Endpoints").click();
  await playground.button("Edit Mine").click();
  await playground.saveEndpoint({ URL: second.url, Name: "Renamed" });
  await playground.run();
  await expect(playground.cells).toHaveText(["x:second"]);

  await playground.button("Endpoints").click();
  await playground.button("Remove Renamed").click();
  // Not another endpoint, on which an update meant for this one would then run.
  await expect(playground.picker.locator(":checked")).toHaveText("No endpoint");
  await playground.button("Undo").click();
  await expect(playground.picker.locator(":checked")).toHaveText("Renamed");

  await playground.picker.selectOption("Countries and cities");
  await playground.run(`${ALL} LIMIT 4`);
  await expect(playground.summary).toHaveText("4 rows");
});

test("the status follows the endpoint, and a failure names likely causes", async ({
  playground,
  oxigraph,
}) => {
  const endpoint = await oxigraph();
  await playground.addEndpoint({ URL: endpoint.url });
  await expect(playground.status).toHaveText("Online");
  await endpoint.close();
  await playground.run(ALL);
  await expect(playground.results.getByRole("alert")).toContainText("CORS");
  await expect(playground.status).toHaveText("Unreachable");
  await playground.button("Endpoints").click();
  await expect(playground.dialog.locator(".status")).toHaveText(["Online", "Unreachable"]);
});

test("the status is checked again while the page sits idle", async ({
  playground,
  page,
  oxigraph,
}) => {
  const endpoint = await oxigraph();
  await playground.addEndpoint({ URL: endpoint.url });
  await page.clock.install();
  await page.reload();
  await expect(playground.status).toHaveText("Online");
  await endpoint.close();
  await page.clock.fastForward(61_000);
  await expect(playground.status).toHaveText("Unreachable");
});

test("a token goes to its endpoint alone, and into no storage or link", async ({
  playground,
  page,
  oxigraph,
}) => {
  const [guarded, other] = [await oxigraph(), await oxigraph()];
  const seen = { guarded: [] as unknown[], other: [] as unknown[] };
  guarded.server.on("request", ({ headers }) => seen.guarded.push(headers.authorization));
  other.server.on("request", ({ headers }) => seen.other.push(headers.authorization));

  await playground.addEndpoint({ URL: guarded.url, Name: "Guarded", "Access token": "s3cret" });
  await playground.run(ALL);
  expect(seen.guarded.at(-1)).toBe("Bearer s3cret");
  expect(await playground.shareLink()).not.toContain("s3cret");
  const kept = await page.evaluate(() =>
    JSON.stringify([localStorage, sessionStorage, document.cookie]),
  );
  expect(kept).toContain("Guarded");
  expect(kept).not.toContain("s3cret");

  await playground.button("Endpoints").click();
  await playground.button("Edit Guarded").click();
  await playground.saveEndpoint({ URL: other.url });
  await playground.run();
  expect(new Set(seen.other)).toEqual(new Set([undefined]));
});

test("the form names what is wrong, and keeps what was typed", async ({ playground, oxigraph }) => {
  const { url } = await oxigraph();
  await playground.button("Endpoints").click();
  await playground.button("Add an endpoint").click();
  const problem = playground.dialog.getByRole("alert");
  await playground.saveEndpoint({ URL: "localhost/sparql" });
  await expect(problem).toContainText("URL: Give a URL that starts with http");
  await playground.saveEndpoint({ URL: `${url}?access-token=abc` });
  await expect(problem).toContainText("Use the token field");
  await playground.saveEndpoint({ URL: url, Name: "Countries and cities" });
  await expect(problem).toContainText("Another endpoint has this name");
  await playground.saveEndpoint({ Name: "Mine", Prefixes: "@prefix a: <urn:a:> .\nb: urn:b:" });
  await expect(problem).toContainText("Prefixes: Line 2");
  await expect(playground.dialog.getByLabel("Prefixes", { exact: true })).toBeFocused();
  await expect(playground.dialog.getByLabel("URL", { exact: true })).toHaveValue(url);
  expect(await playground.stored("endpoints")).toBeNull();
});

test("a page of another site can neither read nor change the embedded data", async ({
  playground,
  context,
  baseURL,
}) => {
  // The same server under another name is another site to the browser.
  const stranger = await context.newPage();
  await stranger.goto(`${baseURL!.replace("127.0.0.1", "localhost")}icon.svg`);
  const read = await stranger.evaluate(async (url) => {
    const body = new URLSearchParams({ update: "INSERT DATA { <urn:planted> <urn:by> 1 }" });
    await fetch(url, { method: "POST", mode: "no-cors", body });
    return fetch(`${url}?query=ASK{}`).then(
      () => "read",
      () => "refused",
    );
  }, `${baseURL}sparql`);
  expect(read).toBe("refused");
  await playground.run("ASK { <urn:planted> ?p ?o }");
  await expect(playground.results.locator(".verdict")).toHaveText("false");
});

test.describe("no other endpoint's PREFIX line is written", () => {
  const QUERY = "ASK { ?s ex:code ?o }";

  /** Records which backend is the default after each change that the page sends. */
  test.beforeEach(async ({ playground, page, oxigraph }) => {
    await playground.addEndpoint({ URL: (await oxigraph()).url, Name: "Mine" });
    await playground.setQuery(QUERY);
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      window.served = new Set();
      Worker.prototype.postMessage = function (message) {
        if (!window.isWatched) {
          window.isWatched = true;
          this.addEventListener("message", ({ data: { result } }) => {
            const isList = Array.isArray(result) && result[0]?.url;
            if (isList)
              window.served.add(result.find((backend) => backend.default)?.name ?? "none");
          });
        }
        postMessage.call(this, message);
      };
    });
    await playground.button("Endpoints").click();
  });

  test("while an endpoint is renamed", async ({ playground, page }) => {
    await playground.button("Edit Mine").click();
    await playground.saveEndpoint({ Name: "Renamed" });
    await playground.run();
    expect(await playground.query()).toBe(QUERY);
    expect(await page.evaluate(() => [...window.served])).toEqual(["Renamed"]);
  });

  test("while it is removed and brought back", async ({ playground, page }) => {
    await playground.button("Remove Mine").click();
    await playground.button("Undo").click();
    await playground.run();
    expect(await playground.query()).toBe(QUERY);
    expect(await page.evaluate(() => [...window.served])).toEqual(["none", "Mine"]);
  });
});

test("an endpoint's key reaches the endpoint, and neither the query nor a link", async ({
  playground,
  page,
  oxigraph,
}) => {
  const { url, server } = await oxigraph();
  const asked = [];
  server.on("request", (request) => asked.push(request.url));
  await playground.addEndpoint({ URL: `${url}?apikey=s3cret`, Name: "paid" });
  await expect(playground.status).toHaveText("Online");
  expect(asked.join()).toContain("apikey=s3cret");
  expect(await playground.shareLink()).not.toContain("s3cret");

  await playground.picker.selectOption("Countries and cities");
  await playground.setQuery("ASK { SERVICE ‸ {} }");
  await page.keyboard.press("Control+Space");
  await page
    .getByRole("listbox", { name: "Completions" })
    .getByText("paid", { exact: true })
    .click();
  await expect.poll(() => playground.query()).toContain(`PREFIX paid-service: <${url}>`);
});

test("a link leaves out an endpoint's key in the query, and asks about others", async ({
  playground,
  oxigraph,
}) => {
  const { url } = await oxigraph();
  await playground.addEndpoint({ URL: `${url}?apikey=s3cret` });
  const query = (key, item) => `ASK { SERVICE <${url}${key}> { <http://127.0.0.1/i${item}> a 1 } }`;
  await playground.setQuery(query("?apikey=s3cret", "?key=7"));
  await playground.button("Share").click();
  const shared = async () => {
    const link = await playground.dialog.getByLabel("Link").inputValue();
    return new URLSearchParams(new URL(link).hash).get("query");
  };
  expect(await shared()).toBe(query("", "?key=7"));
  await playground.dialog.getByLabel("looks like a login or key").check();
  expect(await shared()).toBe(query("", ""));
  expect(await playground.query()).toBe(query("?apikey=s3cret", "?key=7"));
});

test("a URL is pasted or typed straight into the picker", async ({
  playground,
  page,
  oxigraph,
}) => {
  const [one, other] = [
    await oxigraph("<urn:a> <urn:b> 1 ."),
    await oxigraph("<urn:a> <urn:b> 2, 3 ."),
  ];
  const address = page.getByRole("textbox", { name: "Endpoint address" });
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const paste = async (text) => {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await page.keyboard.press("ControlOrMeta+v");
  };
  await playground.setQuery("SELECT * { ?s ?p ?o }");
  await address.click();
  await paste(` ${one.url}?apikey=hunter2hunter2\n`);
  await expect(address).toHaveValue(one.url);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(playground.summary).toHaveText("1 row");

  // Typed with no scheme, and left for the Run button.
  await address.fill(other.url.replace("http://", ""));
  await playground.button("Run").click();
  await expect(playground.summary).toHaveText("2 rows");

  // The list takes a paste too, and a known endpoint is not added again.
  await playground.editor.click();
  await playground.picker.focus();
  await paste(one.url);
  await expect(address).toHaveValue(one.url);
  await expect(playground.picker.locator("option")).toHaveCount(3);
  expect(await playground.query()).toBe("SELECT * { ?s ?p ?o }");

  await address.fill("my endpoint");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(playground.notices).toContainText("The endpoint was not changed");
  await expect(playground.summary).toHaveText("2 rows");
  await page.keyboard.press("Escape");
  await expect(address).toHaveValue(one.url);

  await paste(`${other.url}?query=ASK+%7B%7D&format=json`);
  await expect(playground.tabs).toHaveCount(2);
  await expect(address).toHaveValue(other.url);
  expect(await playground.query()).toBe("ASK {}");
});
