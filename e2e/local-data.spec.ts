// The static build, from a sub-folder of a plain file server, on plain http.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { launchOptions } from "../scripts/chromium.js";
import { expectNoViolations } from "./support/accessibility.js";
import { drop, recordCards, RUNAWAY, save, stopOnceBusy } from "./support/local-data.js";
import { expect, Playground, test as base } from "./support/playground.js";
import { serve } from "./support/site.js";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};
const FOLDER = "/tools/sparql/";
const ALL = "SELECT ?o { ?s ?p ?o } ORDER BY ?o";
const NUMBERS = `<urn:n> <urn:is> ${Array.from({ length: 1000 }, (_, n) => n).join(", ")} .`;

let built: string;

const test = base.extend({
  /** `files` stand in for those of the build; null for one that is missing. */
  site: async ({ page, context }, use) => {
    const site = { asked: [], files: {}, address: "" };
    const server = await serve(async ({ url }, response) => {
      const name = url.slice(FOLDER.length) || "index.html";
      site.asked.push(name);
      const own = url.startsWith(FOLDER) && (await readFile(join(built, name)).catch(() => null));
      const body = name in site.files ? site.files[name] : own;
      const type = TYPES[extname(name)] ?? "application/octet-stream";
      response.writeHead(body ? 200 : 404, { "Content-Type": type }).end(body || "");
    });
    site.address = server.url.replace("127.0.0.1", "plain.test") + FOLDER;
    const faults = [];
    page.on("pageerror", (error) => faults.push(error));
    context.on(
      "request",
      (request) => request.url().includes(".invalid") && faults.push(request.url()),
    );
    await use(site);
    server.close();
    expect(faults).toEqual([]);
  },
  playground: async ({ page, site }, use) => {
    const playground = new Playground(page);
    await playground.open(site.address);
    await use(playground);
  },
});

// Unlike 127.0.0.1, a name gives no secure context.
const launch = launchOptions();
const names = "--host-resolver-rules=MAP plain.test 127.0.0.1, MAP *.invalid ~NOTFOUND";
test.use({ launchOptions: { ...launch, args: [...(launch.args ?? []), names] } });

test.beforeAll(() => {
  built = mkdtempSync(join(tmpdir(), "sparql-ls-static-"));
  execFileSync("npm", ["run", "build:playground", "--ignore-scripts", "--", "--outDir", built]);
});
test.afterAll(() => rmSync(built, { recursive: true }));

const heavy = ({ asked }) => asked.filter((name) => /\.wasm$|\.gz$|store-worker/.test(name));
const picked = (playground) => playground.picker.locator(":checked");
const choices = (playground) => playground.picker.locator("option");

test("the sample is downloaded when first used, and then is an endpoint like any other", async ({
  playground,
  page,
  site,
}) => {
  test.slow();
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await expect(picked(playground)).toHaveText("Countries and cities");
  await expect(playground.status).toHaveText("Online");
  // Time for the editor's own look-ups.
  await page.waitForTimeout(3000);
  expect(heavy(site)).toEqual([]);

  const wasm = readdirSync(join(built, "assets")).find((name) => name.endsWith(".wasm"));
  for (const [missing, told] of [
    [`assets/${wasm}`, "Oxigraph could not be downloaded"],
    ["sample.ttl.gz", "sample.ttl.gz: HTTP 404"],
  ]) {
    site.files = { [missing]: null };
    await playground.run();
    await expect(playground.results).toContainText(told);
  }
  site.files = {};
  const cards = await recordCards(page);
  await playground.run();
  await expect(playground.grid).toContainText("Shanghai");
  expect(await cards()).toContain("Loading the sample data into this browser…");

  const prefixes = "PREFIX ex: <http://example.org/world/>\n";
  await playground.setQuery(`${prefixes}SELECT * { ?c a ex:Country ; ‸ }`);
  await page.keyboard.type("ex:landl");
  await expect(page.getByRole("option", { name: /ex:landlocked/ })).toBeVisible();
  await playground.setQuery(`${prefixes}SELECT ?c { ?c ex:landlocked true ; ex:code "CH" }`);
  await playground.editor.getByText("landlocked").hover();
  await expect(page.locator(".cm-tooltip-hover")).toContainText("Whether a country has no coast.");
  await playground.run();
  await playground.grid.getByText("country:CHE").click();
  await expect(page.getByRole("region", { name: "Explorer" })).toContainText("Bern");
  await playground.button("Close the explorer").click();

  await playground.run("SELECT * { ?s ?p ?o }");
  await expect(playground.summary).toHaveText(/^15\d,\d{3} rows/);
  await playground.button("Data").click();
  await expect(playground.dialog.getByRole("link")).toHaveText(["world-countries", "GeoNames"]);
});

test("dropped files of every format load, and a bad one is named with its line", async ({
  playground,
  page,
  site,
}) => {
  const query = await playground.query();
  const xml = `<?xml version="1.0" encoding="ISO-8859-1"?>
    <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:my="urn:my:">
    <rdf:Description rdf:about="#s"><my:p>xml ö</my:p></rdf:Description></rdf:RDF>`;
  const files = {
    "a.ttl": Buffer.from('\uFEFF@prefix my: <urn:my:> .\r\nmy:s my:p "turtle" .', "utf16le"),
    "<b>bad.ttl": '<urn:s> <urn:p> "half" .\n\n<urn:s> nope:p 1 .',
    "c.nt.gz": gzipSync('<urn:s> <urn:p> "gzip" .\n'),
    "cut.nt.gz": gzipSync(NUMBERS).subarray(0, 100),
    "d.trig": '<urn:g> { <urn:s> <urn:p> "trig" }',
    "e.nq": '<urn:s> <urn:p> "quads" <urn:g> .\n<urn:s> <urn:p> "quads" <urn:h> .\n',
    "f.rdf": Buffer.from(xml, "latin1"),
    "g.jsonld": '{ "@id": "urn:s", "urn:p": "json" }',
    "notes.docx": "PK",
    "folder/": "",
  };
  const hint = page.getByText("Drop RDF files or queries");
  await drop(playground.editor, files, () => expect(hint).toBeVisible());
  await expect(hint).toBeHidden();
  await expect(playground.summary).toHaveText("6 rows");
  await expect(picked(playground)).toHaveText("Your files");
  await expect(playground.grid).toContainText("my:s");
  for (const words of [
    "Loaded 7 triples from a.ttl, c.nt.gz, d.trig, e.nq and 2 more.",
    "All triples of d.trig and e.nq are in named graphs",
    "only until you reload or close the page",
    /<b>bad\.ttl: .*line 3 .*prefix nope: has not been declared/,
    "cut.nt.gz: this gzip file is cut short",
    "notes.docx: the name must end in",
    "folder: this is a folder",
  ]) {
    await expect(playground.notices).toContainText(words);
  }
  await playground.run(ALL);
  await expect(playground.cells).toHaveText(["gzip", "json", "quads", "trig", "turtle", "xml ö"]);
  await playground.run("SELECT ?o FROM <urn:h> { ?s ?p ?o }");
  await expect(playground.cells).toHaveText(["quads"]);
  await expectNoViolations(page);

  // A file that was mended takes its own place; one that was broken leaves what there is.
  const suggest = async (name) => {
    await playground.setQuery("PREFIX my: <urn:my:>\nSELECT * { ?s ‸ }");
    await page.keyboard.press("Control+Space");
    await expect(page.getByRole("option", { name })).toBeVisible();
  };
  await suggest(/my:p\b/);
  const mended = '@prefix my: <urn:my:> . my:s my:mended "again" .';
  await drop(playground.results, { "a.ttl": mended, "d.trig": "<urn:g> {" });
  await expect(playground.notices).toContainText("This replaces the earlier a.ttl.");
  await suggest(/my:mended/);
  await playground.run(ALL);
  await expect(playground.cells).toHaveText(["again", "gzip", "json", "quads", "trig", "xml ö"]);

  await playground.run("PREFIX my: <urn:my:>\nSELECT ?o { ?s my:mendde ?o }");
  await page.getByRole("button", { name: /^Change my:mendde to my:mended/ }).click();
  await expect(playground.cells).toHaveText(["again"]);

  await drop(playground.editor, { "count.rq": "\uFEFF# Mine\r\nASK {}" });
  await expect(playground.tabs).toHaveText([/./, "a.ttl", "count"]);
  expect(await playground.query()).toBe("# Mine\nASK {}");

  await page.reload();
  await expect(playground.notices).toContainText(/Drop a\.ttl, c\.nt\.gz, .* here again/);
  await playground.run();
  await expect(playground.results).toContainText("No file is open.");
  await playground.tabs.first().click();
  expect(await playground.query()).toBe(query);
  await expect(playground.notices).toBeEmpty();
  expect(site.asked.filter((name) => /\.(nt|trig)|\?/.test(name))).toEqual([]);
});

test("files are chosen by keyboard, and Stop ends the store's worker but loses no update", async ({
  playground,
  page,
}) => {
  const choosing = page.waitForEvent("filechooser");
  await playground.button("Data").press("Enter");
  await expect(playground.button("Choose files")).toBeFocused();
  await page.keyboard.press("Enter");
  const chooser = await choosing;
  await chooser.setFiles(save({ "numbers.ttl": NUMBERS, "more.nt": "<urn:a> <urn:b> <urn:c> ." }));
  await expect(playground.summary).toHaveText("100 rows");
  await playground.run("INSERT DATA { <urn:new> <urn:is> 1 }");
  await expect(playground.notices).toContainText('Updates to "Your files" last until you reload');

  const cards = await recordCards(page);
  const update = `INSERT DATA { <urn:new> <urn:is> 2 } ; INSERT { <urn:new> <urn:is> ?n } WHERE { ${RUNAWAY} }`;
  for (const [text, told] of [
    [RUNAWAY, /query was ended\. Reloading "Your files".*Your updates are kept/],
    [update, /update was ended\. Reloading "Your files".*changed nothing; earlier ones are kept/],
  ]) {
    const stores = () => page.workers().filter((worker) => worker.url().includes("store-worker"));
    const before = stores();
    await playground.start(text);
    await stopOnceBusy(playground);
    await expect.poll(cards).toContainEqual(expect.stringMatching(told));
    await playground.run("SELECT (STR(?o) AS ?text) { <urn:new> ?p ?o }");
    await expect(playground.cells).toHaveText(["1"]);
    await expect.poll(() => stores().length).toBe(before.length);
    expect(stores()).not.toContain(before.at(-1));
  }
  expect((await playground.download("the data")).text).toContain('<urn:new> <urn:is> "1"');

  const remove = async (answer) => {
    await playground.button("Data").click();
    await expectNoViolations(page);
    page.once("dialog", (question) => question[answer]());
    await playground.button("Remove numbers.ttl").click();
    await playground.run("SELECT (STR(COUNT(*)) AS ?n) { ?s ?p ?o }");
  };
  await remove("dismiss");
  await expect(playground.cells).toHaveText(["1002"]);
  await remove("accept");
  await expect(playground.cells).toHaveText(["1"]);
  await expect(playground.notices).not.toContainText("Updates to");
});

test("a large file shows its progress, and a cancel leaves nothing of it", async ({
  playground,
  page,
}) => {
  await drop(playground.editor, { "small.nt": '<urn:s> <urn:p> "small" .' });
  await expect(playground.summary).toHaveText("1 row");
  const lines = Array.from({ length: 1_500_000 }, (_, n) => `<urn:s${n}> <urn:p> "${n}" .\n`);
  await drop(playground.editor, { "large.nt": lines.join("") });
  await expect(page.getByText("Loading large.nt…")).toBeVisible();
  await expect(page.getByRole("progressbar")).toHaveAttribute("value", /^0\.\d/);
  await playground.button("Cancel").click();
  await expect(playground.notices).toContainText(
    "Nothing was loaded from large.nt: you cancelled.",
  );
  await playground.run(ALL);
  await expect(playground.cells).toHaveText(["small"]);
});

test("a site.json that does not ask for the store has none", async ({ page, site, oxigraph }) => {
  const { url } = await oxigraph('<urn:a> <urn:b> "remote" .');
  const playground = new Playground(page);
  const openWith = (more) => {
    site.files["site.json"] = JSON.stringify({ version: 1, endpoints: [], ...more });
    return playground.open(site.address);
  };
  await openWith({});
  await expect(playground.button("Data")).toHaveCount(0);
  await playground.start();
  await playground.button("Add an endpoint").click();
  await playground.saveEndpoint({ URL: url });
  await playground.run();
  await expect(playground.cells.last()).toHaveText("remote");
  expect(await playground.shareLink()).toContain(`${site.address}#v=1&`);
  await drop(playground.editor, { "a.ttl": NUMBERS });
  await expect(playground.notices).toContainText("a.ttl: this site takes no data files");
  await playground.addEndpoint({ URL: "https://in-this-browser.invalid/sample" });
  await playground.run();
  await expect(playground.results).toContainText("This site does not offer that data");

  const endpoints = [{ name: "Ours", url }];
  for (const browserStore of [undefined, false, "files", true]) {
    await page.goto(`${site.address}icon.svg`);
    await page.evaluate(() => localStorage.clear());
    await openWith({ endpoints, browserStore });
    await expect(choices(playground).filter({ hasText: /Ours|Countries|files/ })).toHaveText(
      browserStore === true ? ["Ours", "Countries and cities"] : ["Ours"],
    );
    await expect(playground.button("Data")).toHaveCount(browserStore ? 1 : 0);
    await playground.run();
    await expect(playground.cells.last()).toHaveText("remote");
  }
  expect(heavy(site)).toEqual([]);
});

test("the build holds the language server once", () => {
  const assets = join(built, "assets");
  const isServer = (name) =>
    readFileSync(join(assets, name), "utf8").includes("groupby-star-selection");
  expect(readdirSync(assets).filter(isServer)).toEqual([expect.stringMatching(/^language-worker/)]);
});

test("site.json gives the map its tiles, and a mistake there costs no endpoint", async ({
  page,
  site,
  oxigraph,
}) => {
  const { url } = await oxigraph();
  const playground = new Playground(page);
  const showMapWith = async (tiles) => {
    site.files["site.json"] = JSON.stringify({
      version: 1,
      endpoints: [{ name: "Ours", url }],
      tiles,
    });
    await playground.open(site.address);
    await playground.run("#defaultView:Map\nSELECT (59.9 AS ?lat) (10.7 AS ?long) {}");
  };
  const askedTiles = () => site.asked.filter((name) => /^tiles\/\d+\/\d+\/\d+\.png$/.test(name));
  const credit = page.locator(".map-credit");

  await showMapWith({ url: "tiles/{z}/{x}/{y}.png" });
  await expect(playground.notices).toContainText("tiles was left out. attribution");
  await expect(credit).toHaveText("Outlines: Natural Earth");
  expect(askedTiles()).toEqual([]);

  await showMapWith({ url: "tiles/{z}/{x}/{y}.png", attribution: "Our survey" });
  await expect(credit).toContainText("Our survey");
  await expect.poll(askedTiles).not.toEqual([]);
});
