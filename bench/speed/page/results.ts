import { createClient, type SparqlClient } from "../../../client/index.js";
import type { Samples } from "./editing.js";
import { QUERY } from "./query.js";
import { sleep } from "./sleep.js";

const prefixMap = {
  item: "http://example.org/entity/",
  property: "http://example.org/property/direct/",
};

async function connect(url: string): Promise<SparqlClient> {
  const worker = (): Worker => new Worker("/sparql-ls.js", { type: "module" });
  const client = createClient({ worker, backends: [{ name: "bench", url, prefixMap }] });
  await client.listBackends();
  return client;
}

/** The milliseconds taken and the rows that arrived. */
type Delivery = [time: number, rows: number];

async function readWithClient(url: string, pauseMs = 0): Promise<Delivery> {
  const client = await connect(url);
  const startedAt = performance.now();
  let rows = 0;
  for await (const event of client.execute(QUERY)) {
    if (event.type === "rows") rows += event.rows.length;
    if (pauseMs > 0) await sleep(pauseMs);
  }
  const time = performance.now() - startedAt;
  client.dispose();
  return [time, rows];
}

function readWithPeer(reader: string, url: string): Promise<Delivery> {
  const worker = new Worker("/readers.js", { type: "module" });
  let [startedAt, rows] = [0, 0];
  return new Promise<Delivery>((resolve, reject) => {
    worker.onerror = ({ message }) => reject(new Error(`${reader}: ${message}`));
    worker.onmessage = ({ data }: MessageEvent<"ready" | unknown[] | null>) => {
      if (data === null) return resolve([performance.now() - startedAt, rows]);
      if (data !== "ready") return void (rows += data.length);
      startedAt = performance.now();
      worker.postMessage({ reader, url });
    };
  }).finally(() => worker.terminate());
}

export async function throughput(url: string, expectedRows: number): Promise<Samples> {
  const samples: Samples = {};
  for (let run = 0; run < 5; run++) {
    for (const name of ["sparql-ls", "json", "sparqljson-parse", "@streamparser/json"]) {
      const [time, rows] = await (name === "sparql-ls"
        ? readWithClient(url)
        : readWithPeer(name, url));
      if (rows !== expectedRows)
        throw new Error(`${name} delivered ${rows} of ${expectedRows} rows`);
      (samples[name] ??= []).push(time);
    }
  }
  return samples;
}

/** The endpoint's first row holds the time at which it was written. */
export async function firstRows(url: string): Promise<Samples> {
  const delays = [];
  for (let run = 0; run < 7; run++) {
    const client = await connect(url);
    for await (const { s } of client.rows(QUERY)) {
      delays.push(Date.now() - Number(s?.value));
      break;
    }
    client.dispose();
  }
  return { "sparql-ls": delays };
}

export const readSlowly = (url: string): Promise<Delivery> => readWithClient(url, 10);
