// Times every request on each shape of text, at a usual size and at ten times that.
// Usage: npm run bench:growth -- [SHAPE-FILTER]
import { ErrorCodes, type ResponseMessage } from "vscode-jsonrpc/node";
import { createServer } from "../../worker/lsp/server.js";
import { type Port, portTransport } from "../../worker/lsp/transport.js";
import { Lines } from "../../worker/syntax/lines.js";
import { shapes } from "./shapes.js";

const USUAL = Number(process.env.GROWTH_LINES ?? 2000);
const RUNS = 3;
/** Linear growth gives 10 and quadratic 100; caches and the collector account for the margin. */
const SUSPICIOUS_GROWTH = 60;
/** Below this, the time at the usual size tells more about the processor's caches than about growth. */
const SHORTEST_MS = 5;

const textDocument = { uri: "file:///growth.rq" };
const methods = [
  ...[
    "diagnostic",
    "codeAction",
    "rename",
    "references",
    "documentSymbol",
    "foldingRange",
    "selectionRange",
  ],
  ...[
    "semanticTokens/full",
    "formatting",
    "rangeFormatting",
    "onTypeFormatting",
    "completion",
    "hover",
    "signatureHelp",
  ],
]
  .map((name) => `textDocument/${name}`)
  .concat("qlueLs/jump", "qlueLs/parseTree");

let answered: (response: ResponseMessage) => void;
const port: Port = {
  onmessage: null,
  postMessage: (message: ResponseMessage) => "id" in message && answered(message),
};
createServer(portTransport(port), { fetch }).connection.listen();

async function call(method: string, params: object): Promise<unknown> {
  const id = method.includes("/did") ? undefined : 1;
  port.onmessage?.({ data: { id, method, params: { textDocument, ...params } } } as MessageEvent);
  if (id === undefined) return null;
  const { result, error } = await new Promise<ResponseMessage>((resolve) => (answered = resolve));
  if (error?.code === ErrorCodes.InternalError) throw new Error(error.message);
  // A refusal, such as of a rename away from any name, is an answer too.
  return result ?? null;
}

function heapMb(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed / 1e6;
}

interface Cost {
  /** Least milliseconds, by method. */
  times: Map<string, number>;
  /** What the open document and all the answers hold. */
  megabytes: number;
}

/** Kept so that the heap includes them. */
const answers = new Map<string, unknown>();

async function measure(text: string): Promise<Cost> {
  const lines = new Lines(text);
  const offset = Math.max(text.indexOf("?", text.length / 2) + 1, text.length >> 1);
  const position = lines.position(offset);
  const range = { start: position, end: position };
  const params = {
    position,
    positions: [position],
    range,
    newName: "z",
    ch: "\n",
    sources: "local",
    options: { tabSize: 2, insertSpaces: true },
  };
  const times = new Map<string, number>();
  const time = async (name: string, work: () => Promise<unknown>): Promise<void> => {
    const startedAt = performance.now();
    answers.set(name, await work());
    times.set(name, Math.min(times.get(name) ?? Infinity, performance.now() - startedAt));
  };

  await call("textDocument/didClose", {});
  answers.clear();
  const before = heapMb();
  for (let run = 0; run < RUNS; run++) {
    await call("textDocument/didOpen", { textDocument: { ...textDocument, text } });
    for (const method of methods) await time(method, () => call(method, params));
    await time("keystroke", async () => {
      await call("textDocument/didChange", { contentChanges: [{ range, text: "x" }] });
      return call("textDocument/diagnostic", {});
    });
  }
  return { times, megabytes: heapMb() - before };
}

// After a pull, diagnostics are no longer pushed, which would do the work before it is timed.
await measure("ASK {}");

console.log(
  "| Text | Slowest request at 10× | Its time | Worst growth in time | Memory |\n|---|---|---|---|---|",
);
for (const [name, shape] of Object.entries(shapes)) {
  if (!name.includes(process.argv[2] ?? "")) continue;
  const [usual, large] = [await measure(shape(USUAL)), await measure(shape(USUAL * 10))];
  const costs = [...large.times].map(([method, time]) => {
    const base = usual.times.get(method) ?? 0;
    return {
      method: method.replace(/^\w+\//, ""),
      base,
      time,
      growth: time / Math.max(base, SHORTEST_MS),
    };
  });
  const slowest = costs.reduce((a, b) => (b.time > a.time ? b : a));
  const worst = costs.reduce((a, b) => (b.growth > a.growth ? b : a));
  const memory = `${usual.megabytes.toFixed(1)} to ${large.megabytes.toFixed(0)} MB`;
  console.log(
    `| ${name} | ${slowest.method} | ${slowest.base.toFixed(0)} to ${slowest.time.toFixed(0)} ms | ${worst.growth.toFixed(0)}× (${worst.method}) | ${memory} |`,
  );
  for (const { method, base, time, growth } of costs.filter(
    (cost) => cost.growth > SUSPICIOUS_GROWTH,
  )) {
    console.error(
      `  ${method} grows ${growth.toFixed(0)}×: ${base.toFixed(1)} to ${time.toFixed(0)} ms`,
    );
    process.exitCode = 1;
  }
}
