// The two query UIs, each driven through its published interface alone.
import type { WorkbenchResult } from "../../../workbench/index.js";
import { QUERY } from "./query.js";
import { sleep } from "./sleep.js";

/** In the first row of every scripted result. */
const FIRST_VALUE = "Label number 0 ";

interface Ui<Result = unknown> {
  run: () => Promise<Result>;
  cells: () => Iterable<Element>;
}

declare const Yasgui: {
  new (parent: Element, options: object): { getTab(): { query(): Promise<unknown> } };
  Yasqe: { defaults: { autocompleters: string[]; value: string } };
};

const frame = (): Promise<number> => new Promise(requestAnimationFrame);
function load(tag: "script" | "link", properties: object): Promise<unknown> {
  return new Promise((onload, onerror) =>
    document.head.append(
      Object.assign(document.createElement(tag), properties, { onload, onerror }),
    ),
  );
}

async function openWorkbench(endpoint: string): Promise<Ui<WorkbenchResult | undefined>> {
  await load("script", { type: "module", src: "/dist/standalone.js" });
  const element = document.createElement("sparql-workbench");
  document.body.append(Object.assign(element, { endpoint, query: QUERY }));
  await sleep(1000);
  return {
    run: () => element.run(),
    cells: () => element.shadowRoot?.querySelectorAll("[role=gridcell]") ?? [],
  };
}

async function openYasgui(endpoint: string): Promise<Ui> {
  await load("link", { rel: "stylesheet", href: "/yasgui.css" });
  await load("script", { src: "/yasgui.js" });
  // Its completers fetch from other hosts.
  Object.assign(Yasgui.Yasqe.defaults, { autocompleters: [], value: QUERY });
  const yasgui = new Yasgui(document.body, { requestConfig: { endpoint } });
  await sleep(1000);
  return { run: () => yasgui.getTab().query(), cells: () => document.querySelectorAll("td") };
}

/** From Run to the end of the first frame that shows the first row. */
export async function firstPaint(name: string, endpoint: string): Promise<number> {
  const ui = await (name === "sparql-ls" ? openWorkbench : openYasgui)(endpoint);
  const startedAt = performance.now();
  void ui.run();
  do await frame();
  while (![...ui.cells()].some(({ textContent }) => textContent?.includes(FIRST_VALUE)));
  await sleep(0);
  return performance.now() - startedAt;
}

/** The durations of the page's tasks of over 50 ms, from Run until a second after the last row. */
export async function longTasks(endpoint: string, expectedRows: number): Promise<number[]> {
  const ui = await openWorkbench(endpoint);
  const durations: number[] = [];
  new PerformanceObserver((list) =>
    durations.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: "longtask" });
  // One on purpose, since an observer that sees nothing would look like a pass.
  for (const end = performance.now() + 60; performance.now() < end;);
  await sleep(200);
  if (durations.splice(0).length === 0) throw new Error("Long tasks are not reported");
  const { rows = [] } = (await ui.run()) ?? {};
  if (rows.length !== expectedRows) throw new Error(`${rows.length} of ${expectedRows} rows came`);
  await sleep(1000);
  return durations;
}
