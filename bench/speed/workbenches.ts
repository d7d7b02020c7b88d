// Measures of the whole UI, each on a page of its own.
import type { Browser, Page } from "@playwright/test";
import type { Samples } from "./page/editing.js";

const MILLION = 1_000_000;

async function onFreshPage<Result>(
  browser: Browser,
  url: string,
  work: (page: Page) => Promise<Result>,
): Promise<Result> {
  const page = await browser.newPage();
  try {
    await page.goto(url);
    return await work(page);
  } finally {
    await page.close();
  }
}

export async function firstPaints(browser: Browser, url: string): Promise<Samples> {
  const samples: Samples = {};
  for (let run = 0; run < 5; run++) {
    for (const name of ["sparql-ls", "@zazuko/yasgui"]) {
      const time = await onFreshPage(browser, url, (page) =>
        page.evaluate((it) => window.measures.firstPaint(it.name, it.endpoint), {
          name,
          endpoint: `${url}/rows/100000`,
        }),
      );
      (samples[name] ??= []).push(time);
    }
  }
  return samples;
}

export interface MillionRows {
  longTasks: number[];
  /** The page's JavaScript heap with all rows, after a collection. */
  heapMb: number;
}

export const millionRows = (browser: Browser, url: string): Promise<MillionRows> =>
  onFreshPage(browser, url, async (page) => {
    const longTasks = await page.evaluate(
      (rows) => window.measures.longTasks(`/rows/${rows}`, rows),
      MILLION,
    );
    const session = await page.context().newCDPSession(page);
    await session.send("HeapProfiler.collectGarbage");
    return { longTasks, heapMb: (await session.send("Runtime.getHeapUsage")).usedSize / 1e6 };
  });
