// The manual's snippets, as they are written, on the packed tarball.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test, TURTLE, workbenchOf } from "./support/embedding.js";
import { snippetOf } from "./support/installed.js";

const MANUAL = "docs/workbench.md";

test("the two lines give a whole UI from another origin, under a strict CSP", async ({
  page,
  embed,
  cdn,
}) => {
  const lines = await snippetOf(MANUAL, "A plain page", "html");
  expect(await snippetOf("README.md", "sparql-ls", "html")).toBe(lines);
  expect(await snippetOf("docs/tour.md", "5. Put it on your page", "html")).toBe(lines);
  const policy = `default-src 'none'; connect-src *; img-src data:; script-src ${cdn}; worker-src ${cdn} blob:`;
  const refused = [];
  page.on(
    "console",
    (message) => /Content.Security/.test(message.text()) && refused.push(message.text()),
  );
  await embed(lines, { headers: { "content-security-policy": policy } });
  const { element, editor, button, summary } = workbenchOf(page);
  await expect(editor).toHaveText("SELECT * { ?s ?p ?o } LIMIT 10");
  await expect(element.getByRole("button")).toHaveText([
    "Run",
    "Stop",
    "Format",
    "Explain",
    "Overview",
  ]);
  await button("Run").click();
  await expect(summary).toHaveText("10 rows");
  const download = page.waitForEvent("download");
  await button("Download CSV").click();
  expect(await readFile(await (await download).path(), "utf8")).toContain("urn:value");

  await editor.press("ControlOrMeta+f");
  await expect(element.getByRole("textbox", { name: "Find" })).toBeFocused();
  await page.keyboard.press("Escape");
  // From here on, Chromium itself copies style attributes when a whole line is typed over.
  expect(refused).toEqual([]);

  await editor.fill("SELECT * { ?s ?p ?o FILTER(STRLEN(?o)) } LIMIT many");
  await expect(element.locator(".cm-lintRange-error")).toHaveText("many");
  await editor.getByText("STRLEN").hover();
  await expect(element.locator(".cm-lsp-documentation code").first()).toContainText("STRLEN");
  await button("Run").click();
  await expect(element.locator(".failure")).toContainText("Line 1");
  await editor.fill("SELECT * { ?s ");
  await page.keyboard.press("Control+Space");
  await expect(element.getByRole("option", { name: /urn:value/ })).toBeVisible();
  expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
  expect(refused.filter((text) => !text.includes("inline style"))).toEqual([]);
});

test("pictures and the gallery come from the script's origin, and from no other", async ({
  page,
  embed,
  cdn,
}) => {
  const origins = new Set();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  const lines = await snippetOf(MANUAL, "A plain page", "html");
  const turtle = `${TURTLE} PREFIX sh: <http://www.w3.org/ns/shacl#>
    <urn:example> a sh:SPARQLExecutable; sh:ask "ASK { ?a ?b 7 }";
      <http://www.w3.org/2000/01/rdf-schema#comment> "Is there a seven?" .`;
  const site = await embed(lines.replace(" endpoint=", " examples endpoint="), { turtle });
  const { element, button, set, get } = workbenchOf(page);
  const run = (query) => set({ query }).then(() => button("Run").click());
  await run("#defaultView:BarChart\nSELECT ?s ?o { ?s <urn:value> ?o }");
  await expect(element.locator("[aria-label=bar] rect")).toHaveCount(20);
  await run("#defaultView:Map\nSELECT ?s (?o AS ?lat) (?o AS ?long) { ?s <urn:value> ?o }");
  await expect(element.locator(".leaflet-land-pane canvas")).toBeAttached();

  await button("Examples").click();
  await element.getByRole("button", { name: "Is there a seven?" }).click();
  expect(await get("query")).toContain("ASK { ?a ?b 7 }");
  // The third is the endpoint, to which /sparql redirects.
  expect([...origins].filter((origin) => origin !== site && origin !== cdn)).toHaveLength(1);
});

test("with every part on, at most 200 kB load before a view is shown", async ({
  page,
  embed,
  cdn,
  project,
}) => {
  const files = new Set();
  page.on(
    "request",
    (request) => request.url().startsWith(cdn) && files.add(request.url().slice(cdn.length)),
  );
  const lines = await snippetOf(MANUAL, "A plain page", "html");
  await embed(lines.replace(" endpoint=", " tabs picker examples share tools storage endpoint="));
  const { element, editor, button, summary } = workbenchOf(page);
  await expect(element.getByRole("status", { name: "Endpoint status" })).toHaveText("Online");
  await editor.click();
  await page.keyboard.type(" ");

  files.delete("/sparql-ls/dist/worker.js");
  let size = 0;
  for (const file of files)
    size += gzipSync(await readFile(join(project, "node_modules", file))).length;
  expect(size).toBeGreaterThan(100_000);
  expect(size).toBeLessThanOrEqual(200_000);

  // A part that cannot be fetched is named, and the rest goes on.
  await page.route(/dialogs/, (route) => route.abort());
  await button("Help").click();
  await expect(element.locator("#notices")).toContainText(
    `${cdn}/sparql-ls/dist/standalone-dialogs`,
  );
  await button("Run").click();
  await expect(summary).toHaveText("10 rows");
});

test("the recipe with a script of one's own works", async ({ page, embed }) => {
  await embed(await snippetOf(MANUAL, "With a script of your own", "html"));
  await expect(page.locator("#count")).toHaveText("20 rows");
  await expect(page.getByRole("combobox", { name: "Endpoint" })).toHaveText("Our graph");
  await expect(page.getByRole("tab")).toHaveText(/First look/);
});

test("the React recipe works in StrictMode, and unmounting ends the worker", async ({
  page,
  publish,
  oxigraph,
}) => {
  const url = await publish({
    "QueryPage.jsx": await snippetOf(MANUAL, "React", "jsx"),
    // StrictMode does nothing in React's production build.
    "main.js": `
      import { createElement as h, StrictMode } from "react";
      import { createRoot } from "react-dom/client";
      import QueryPage from "./QueryPage.jsx";
      window.root = createRoot(document.body.appendChild(document.createElement("div")));
      root.render(h(StrictMode, null, h(QueryPage)));`,
    "vite.config.js": `export default { define: { "process.env.NODE_ENV": '"development"' } };`,
  });
  const endpoint = await oxigraph(TURTLE);
  await page
    .context()
    .route(`${url}/sparql*`, (route) =>
      route.fulfill({ status: 307, headers: { location: endpoint.url } }),
    );
  const problems = [];
  page.on(
    "console",
    (message) =>
      /React|Warning/.test(message.text()) &&
      message.type() === "error" &&
      problems.push(message.text()),
  );
  page.on("pageerror", (error) => problems.push(error));
  await page.goto(url);
  const { editor, get, element } = workbenchOf(page);

  // Each key renders the page again, which sets the text and a new list of endpoints.
  await editor.press("End");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("2 OFFSET 1");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(page.locator("body > div > p")).toHaveText("12 rows");
  await page.getByRole("button", { name: "Is there any data?" }).click();
  await expect(editor).toHaveText("ASK { ?s ?p ?o }");
  await editor.press("ControlOrMeta+z");
  expect(await get("query")).toBe("SELECT * { ?s ?p ?o } LIMIT 12 OFFSET 1");
  expect((await element.boundingBox()).height).toBe(600);

  expect(page.workers()).toHaveLength(1);
  await page.evaluate(() => root.unmount());
  await expect.poll(() => page.workers()).toHaveLength(0);
  expect(problems).toEqual([]);
});
