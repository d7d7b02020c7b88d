// Usage: npm run bench -- [--corpus FOLDER] [--only NAME] [--before WORKER-FILE]
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions } from "../../scripts/chromium.js";
import { readCases, textOf } from "../conformance/cases.js";
import { sampleWorkerHeap } from "./heap.js";
import type { Samples } from "./page/editing.js";
import { buildFiles, peerVersion, ROWS, serveFiles } from "./site.js";
import { generatedText, realText, type Text } from "./texts.js";
import { firstPaints, type MillionRows, millionRows } from "./workbenches.js";

const {
  corpus,
  only = "",
  before,
} = parseArgs({
  options: { corpus: { type: "string" }, only: { type: "string" }, before: { type: "string" } },
}).values;
const queries = corpus ? readCases(corpus, "real-world").map(textOf) : [];
if (corpus && queries.length === 0) throw new Error(`${corpus} holds no real-world.jsonl`);

const files = await buildFiles();
if (before) files.set("/before.js", readFileSync(before));
const site = await serveFiles(files);
const browser = await chromium.launch(launchOptions());
const page = await browser.newPage();
await page.goto(site.url);

const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
const rounded = (value: number): string =>
  value < 100 && !Number.isInteger(value) ? value.toPrecision(value < 1 ? 2 : 3) : value.toFixed(0);

interface Target {
  /** Of the best peer, or of `against`. */
  ratio?: number;
  against?: string;
  /** In the measure's own unit. */
  atMost?: number;
}

async function report(
  name: string,
  unit: string,
  target: Target,
  measure: () => Promise<Samples> | Samples,
): Promise<void> {
  if (!name.toLowerCase().includes(only.toLowerCase())) return;
  const { "sparql-ls": own = [], ...others } = await measure();
  const ours = median(own);
  const peers = Object.entries(others).map(([peer, values]) => [peer, median(values)] as const);
  const rivals = peers.filter(([peer]) => peer === (target.against ?? peer));
  const ratio = ours / Math.min(...rivals.map(([, value]) => value));
  const holds = target.ratio ? ratio <= target.ratio : ours <= (target.atMost ?? 0);
  const hasTarget = (target.ratio ?? target.atMost) !== undefined;
  const cells = [
    name,
    `${rounded(ours)} ${unit}`,
    peers.map(([peer, value]) => `${peer} ${rounded(value)}`).join(", "),
    peers.length > 0 ? ratio.toFixed(ratio < 0.01 ? 3 : 2) : "",
    hasTarget ? (target.ratio ?? `${target.atMost} ${unit}`) : "",
    hasTarget ? (holds ? "met" : "**missed**") : "",
  ];
  console.log(`| ${cells.join(" | ")} |`);
}

function textsOf(lines: number): [string, Text][] {
  const real: [string, Text][] = queries.length > 0 ? [["real", realText(queries, lines)]] : [];
  return [["generated", generatedText(lines)], ...real];
}

const FLOOR_RUNS = [
  [30, 1],
  [30, 5],
  [250, 5],
  [2000, 5],
] as const;

const asOurs = (name: string, { [name]: own = [], ...others }: Samples): Samples => ({
  "sparql-ls": own,
  ...others,
});

const gzippedKb = (...paths: string[]): number[] => [
  paths.reduce((sum, path) => sum + gzipSync(files.get(path) ?? "").length / 1000, 0),
];

const peers = [
  "qlue-ls",
  "sparql-language-server",
  "sparqljson-parse",
  "@streamparser/json",
  "@zazuko/yasgui",
];
console.log(`${cpus().length} × ${cpus()[0]?.model}, Chromium ${browser.version()}`);
console.log(`${peers.map((name) => `${name} ${peerVersion(name)}`).join(", ")}\n`);
console.log(
  "| Measure (median) | sparql-ls | Peers | Ratio | Target | Result |\n|---|---|---|---|---|---|",
);

try {
  for (const [lines, ratio] of [
    [30, 0.7],
    [250, 0.35],
    [2000, 0.2],
  ] as const) {
    for (const [kind, text] of textsOf(lines)) {
      await report(`Keystroke to diagnostics, ${lines} ${kind} lines`, "ms", { ratio }, () =>
        page.evaluate(({ text, line }) => window.measures.keystrokes(text, line, 5), text),
      );
      if (!before) continue;
      await report(`Against the earlier build, ${lines} ${kind} lines`, "ms", { ratio: 1 }, () =>
        page.evaluate(
          ({ text, line }) => window.measures.keystrokes(text, line, 10, ["sparql-ls", "before"]),
          text,
        ),
      );
    }
  }
  for (const [kind, text] of textsOf(30)) {
    await report(`First 70 keystrokes alone, 30 ${kind} lines`, "ms", { ratio: 0.7 }, () =>
      page.evaluate(({ text, line }) => window.measures.keystrokes(text, line, 1), text),
    );
  }
  for (const [kind, text] of textsOf(2000)) {
    // Without its indentation, so that there is something to format.
    await report(`Format 2000 ${kind} lines`, "ms", { ratio: 0.04 }, () =>
      page.evaluate((flat) => window.measures.formatting(flat), text.text.replace(/^[ \t]+/gm, "")),
    );
    await report(`Local completion, 2000 ${kind} lines`, "ms", { atMost: 16 }, () =>
      page.evaluate(({ text, line }) => window.measures.completions(text, line), text),
    );
    for (const resolves of [true, false]) {
      const name = `Code actions, 2000 ${kind} lines, ${resolves ? "with" : "without"} resolve`;
      await report(name, "ms", { atMost: 16 }, () =>
        page.evaluate(
          ({ text, line, resolves }) => window.measures.codeActions(text, line, resolves),
          { ...text, resolves },
        ),
      );
    }
  }
  await report(
    "New worker to `initialize` answered",
    "ms",
    { ratio: 0.4, against: "qlue-ls" },
    () => page.evaluate(() => window.measures.startUp()),
  );
  await report("Floor: start-up, loading the code alone", "ms", {}, async () =>
    asOurs("unrun", await page.evaluate(() => window.measures.startUp(["unrun", "qlue-ls"]))),
  );
  for (const [floor, work] of [
    ["floor", "parsing alone"],
    ["floor-with-fixes", "parsing and finding a fix"],
  ] as const) {
    for (const [lines, rounds] of queries.length > 0 ? FLOOR_RUNS : []) {
      const name = `Floor: ${work}, ${lines} real lines${rounds === 1 ? ", first 70 keys" : ""}`;
      await report(name, "ms", {}, async () => {
        const samples = await page.evaluate(
          ({ text, line, rounds, floor }) =>
            window.measures.keystrokes(text, line, rounds, [
              floor,
              "qlue-ls",
              "sparql-language-server",
            ]),
          { ...realText(queries, lines), rounds, floor },
        );
        return asOurs(floor, samples);
      });
    }
  }
  await report("Download, gzipped", "kB", { atMost: 200 }, () => ({
    "sparql-ls": gzippedKb("/sparql-ls.js"),
    "qlue-ls": gzippedKb("/qlue-ls.js", "/qlue_ls_bg.wasm"),
    "sparql-language-server": gzippedKb("/sparql-language-server.js"),
  }));
  await report(
    `${ROWS} rows (${Math.round(site.prepareRows(ROWS) / 1e6)} MB) to the page`,
    "ms",
    { ratio: 0.4, against: "json" },
    () => page.evaluate((rows) => window.measures.throughput(`/rows/${rows}`, rows), ROWS),
  );
  await report("First rows after their bytes", "ms", { atMost: 50 }, () =>
    page.evaluate(() => window.measures.firstRows("/first")),
  );
  await report("Workbench: first rows of 100000 painted", "ms", { ratio: 0.1 }, () => {
    site.prepareRows(100_000);
    return firstPaints(browser, site.url);
  });
  let million: Promise<MillionRows> | undefined;
  const ofMillion = (figure: (result: MillionRows) => number) => async (): Promise<Samples> => {
    if (!million) site.prepareRows(1_000_000);
    return { "sparql-ls": [figure(await (million ??= millionRows(browser, site.url)))] };
  };
  await report(
    "Workbench: tasks over 50 ms while a million rows come",
    "tasks",
    { atMost: 0 },
    ofMillion(({ longTasks }) => longTasks.length),
  );
  await report(
    "Workbench: the longest of those tasks",
    "ms",
    {},
    ofMillion(({ longTasks }) => Math.max(0, ...longTasks)),
  );
  await report(
    "Workbench: the page's heap with those rows",
    "MB",
    {},
    ofMillion(({ heapMb }) => heapMb),
  );
  let heap: Promise<number[]> | undefined;
  for (const half of ["first", "second"]) {
    await report(
      `Peak worker heap, 1 GB to a slow consumer, ${half} half`,
      "MB",
      { atMost: 64 },
      async () => {
        const samples = await (heap ??= sampleWorkerHeap(
          browser,
          page.evaluate(() => window.measures.readSlowly("/gigabyte")),
        ));
        const middle = samples.length >> 1;
        return {
          "sparql-ls": [
            Math.max(...(half === "first" ? samples.slice(0, middle) : samples.slice(middle))),
          ],
        };
      },
    );
  }
} finally {
  await browser.close();
  site.close();
}
