// Types real queries into the editor in Chromium, while an endpoint suggests things.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Browser, chromium } from "@playwright/test";
import { build, preview } from "vite";
import { startEndpoint } from "../../demo/endpoint/index.js";
import { launchOptions } from "../../scripts/chromium.js";
import { type Case, readCases, readCorpusFile, textOf, type Verdict } from "./cases.js";
import { differenceOf, draw, PACES, rapidKeyboard, typeBlind } from "./typist.js";

const QUERIES_BY_FILE = { "real-world": 150, company: 50 };
/** Much of the time goes into waiting, so several editors are typed into at once. */
const TYPISTS = 3;

function chosenQueries(folder: string, seed: string): Case[] {
  return Object.entries(QUERIES_BY_FILE).flatMap(([name, count]) => {
    const valid = readCases(folder, name).filter((found) => found.valid !== false);
    if (valid.length < count) throw new Error(`${name}.jsonl has fewer than ${count} queries`);
    return valid.sort((a, b) => draw(seed, a.id) - draw(seed, b.id)).slice(0, count);
  });
}

async function serveBlankPage(): Promise<{ url: string; close: () => Promise<void> }> {
  const outDir = await mkdtemp(join(tmpdir(), "sparql-ls-typing-"));
  const root = fileURLToPath(new URL("../../e2e/support/blank", import.meta.url));
  const config = { root, configFile: false, logLevel: "error", build: { outDir } } as const;
  await build(config);
  const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  return {
    url: server.resolvedUrls?.local[0] ?? "",
    close: () => server.close().then(() => rm(outDir, { recursive: true })),
  };
}

/** Every other editor has `basicSetup` last. */
const openEditor = (index: number): string => `{
  window.view?.destroy();
  const extensions = [cm.basicSetup, sparqlLs.sparqlEditor(client)];
  if (${index} % 2) extensions.reverse();
  window.view = new cm.EditorView({ parent: document.body, extensions });
  view.focus();
}`;

/** Only a suggestion from the data shows a count. */
const WATCH_FOR_DATA = `new MutationObserver((_, observer) => {
  const rows = [...document.querySelectorAll(".cm-sparql-description")];
  window.sawData = rows.some((row) => / · \\d/.test(row.textContent));
  if (window.sawData) observer.disconnect();
}).observe(document.body, { childList: true, subtree: true })`;

async function typist(
  browser: Browser,
  urls: { page: string; endpoint: string },
  queue: IterableIterator<[number, Case]>,
  seed: string,
): Promise<Verdict[]> {
  const page = await browser.newPage();
  const errors: string[] = [];
  page.on("pageerror", ({ message }) => errors.push(message));
  await page.goto(urls.page);
  const backends = JSON.stringify([{ name: "company", url: urls.endpoint }]);
  await page.evaluate(`(window.client = sparqlLs.createClient({ backends: ${backends} })).ready`);

  await page.evaluate(WATCH_FOR_DATA);
  const keyboard = await rapidKeyboard(page);
  const verdicts: Verdict[] = [];
  for (const [index, query] of queue) {
    const pace = PACES[index % PACES.length] ?? "fast";
    await page.evaluate(openEditor(index));
    await typeBlind(page, textOf(query), pace, seed + query.id, keyboard);
    const result = await page.evaluate<string>("view.state.doc.toString()");
    const failure = errors.splice(0)[0] ?? differenceOf(textOf(query), result);
    verdicts.push({ id: `${query.id} (${pace})`, failure });
  }
  return verdicts;
}

/** `seed` decides the queries and the pauses. */
export async function checkTyping(folder: string, seed: string): Promise<Verdict[]> {
  const queue = chosenQueries(folder, seed).entries();
  const turtle = readCorpusFile(folder, "company.ttl");
  const endpoint = await startEndpoint({ turtle, origins: ["*"] });

  const site = await serveBlankPage();
  const browser = await chromium.launch(launchOptions());
  try {
    const urls = { page: site.url, endpoint: endpoint.url };
    const typists = Array.from({ length: TYPISTS }, () => typist(browser, urls, queue, seed));
    const verdicts = (await Promise.all(typists)).flat();
    const pages = browser.contexts().flatMap((context) => context.pages());
    const sawData = await Promise.all(pages.map((page) => page.evaluate("window.sawData")));
    if (!sawData.some(Boolean))
      throw new Error("The endpoint suggested nothing while the queries were typed");
    return verdicts;
  } finally {
    await Promise.all([browser.close(), site.close(), endpoint.close()]);
  }
}
