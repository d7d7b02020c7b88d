// Times the map of all the sample's cities in Chromium: `npx tsx bench/map.ts`.
import { chromium, type Page } from "@playwright/test";
import { serve } from "../demo/server/serve.js";
import { launchOptions } from "../scripts/chromium.js";

const ROUNDS = 5;
const QUERY = `PREFIX ex: <http://example.org/world/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX wgs: <http://www.w3.org/2003/01/geo/wgs84_pos#>
SELECT * { ?city rdfs:label ?name ; ex:population ?population ; wgs:lat ?lat ; wgs:long ?long }`;

/** From the click to the frame after the dots are drawn. As text, so that tsx adds no helpers. */
const FIRST_PAINT = `(async () => {
  const root = document.querySelector("sparql-workbench").shadowRoot;
  const start = performance.now();
  [...root.querySelectorAll("button")].find((button) => button.textContent === "Map").click();
  while (!root.querySelector(".leaflet-shadow-pane canvas")) await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  return performance.now() - start;
})()`;
const RECORD_FRAMES = `window.times = [];
  requestAnimationFrame(function tick(time) { times.push(time); requestAnimationFrame(tick); });`;

function percentile(values: number[], share: number): string {
  return `${values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)]?.toFixed(0)} ms`;
}

/** Drags the map to and fro, and returns the time between frames. */
async function drag(page: Page): Promise<number[]> {
  await page.waitForTimeout(1500);
  await page.locator(".map").hover();
  const y = ((await page.locator(".map").boundingBox())?.y ?? 0) + 100;
  await page.mouse.down();
  await page.evaluate("times.length = 0");
  for (const x of [1200, 100, 640]) await page.mouse.move(x, y, { steps: 40 });
  const times = await page.evaluate<number[]>("times");
  await page.mouse.up();
  return times.slice(1).map((time, index) => time - (times[index] ?? 0));
}

const { url } = await serve({ files: [], folder: ".", port: 0, dev: false });
const browser = await chromium.launch(launchOptions());
const paints: number[] = [];
const frames = { "the world": [] as number[], "a continent": [] as number[] };
for (let round = 0; round < ROUNDS; round++) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.goto(url);
  await page.getByRole("textbox", { name: "SPARQL query" }).fill(QUERY);
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await page.getByRole("button", { name: "Map", exact: true }).waitFor({ timeout: 120_000 });
  paints.push(await page.evaluate<number>(FIRST_PAINT));
  if (round === 0) console.log(await page.locator(".picture-note").textContent());
  await page.evaluate(RECORD_FRAMES);
  frames["the world"].push(...(await drag(page)));
  for (let step = 0; step < 3; step++) {
    await page.waitForTimeout(800);
    await page.getByRole("button", { name: "Zoom in" }).click();
  }
  frames["a continent"].push(...(await drag(page)));
  await page.close();
}
console.log(`First paint: median ${percentile(paints, 0.5)}, worst ${percentile(paints, 1)}`);
for (const [view, times] of Object.entries(frames)) {
  const rate = (1000 * times.length) / times.reduce((sum, time) => sum + time);
  const spread = `median ${percentile(times, 0.5)}, 95% ${percentile(times, 0.95)}, worst ${percentile(times, 1)}`;
  console.log(`Dragging ${view}: ${rate.toFixed(0)} frames a second; ${spread}`);
}
await browser.close();
process.exit();
