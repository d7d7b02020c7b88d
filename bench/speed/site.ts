// Builds the benchmark's page and workers, and serves them with scripted results on loopback.
import { execSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { build, type Rolldown } from "vite";
import { QUERY } from "./page/query.js";

export const ROWS = 300_000;
const PEERS = "bench/peers";
const YASGUI = `${PEERS}/node_modules/@zazuko/yasgui/build`;

async function bundle(input: string): Promise<string> {
  const { output } = (await build({
    configFile: false,
    logLevel: "error",
    build: {
      write: false,
      modulePreload: false,
      assetsInlineLimit: 0,
      rolldownOptions: { input, output: { assetFileNames: "[name][extname]" } },
    },
  })) as Rolldown.RolldownOutput;
  return output[0].code;
}

/** The least that a start can cost: the browser loads the code, and a stub answers in its place. */
const unrun = (code: string): string => `self.neverCalled = () => {${code}\n};
self.onmessage = ({ data: { id } }) => id && postMessage({ id, result: { capabilities: { textDocumentSync: 2 } } });`;

export function peerVersion(name: string): string {
  return (
    JSON.parse(readFileSync(`${PEERS}/node_modules/${name}/package.json`, "utf8")) as {
      version: string;
    }
  ).version;
}

export async function buildFiles(): Promise<Map<string, Buffer | string>> {
  if (!existsSync(YASGUI)) execSync("npm ci --ignore-scripts", { cwd: PEERS, stdio: "inherit" });
  const floor = await bundle("bench/speed/floor.worker.ts");
  return new Map<string, Buffer | string>([
    ["/", '<!doctype html><script type="module" src="/page.js"></script>'],
    ["/page.js", await bundle("bench/speed/page/main.ts")],
    ["/readers.js", await bundle(`${PEERS}/readers.worker.js`)],
    ["/sparql-ls.js", readFileSync("dist/worker.js")],
    ["/floor.js", floor],
    ["/floor-with-fixes.js", floor],
    ["/unrun.js", unrun(readFileSync("dist/worker.js", "utf8"))],
    ["/qlue-ls.js", await bundle(`${PEERS}/qlue-ls.worker.js`)],
    ["/qlue_ls_bg.wasm", readFileSync(`${PEERS}/node_modules/qlue-ls/qlue_ls_bg.wasm`)],
    [
      "/sparql-language-server.js",
      readFileSync(`${PEERS}/node_modules/sparql-language-server/dist/worker.js`),
    ],
    ["/yasgui.js", readFileSync(`${YASGUI}/yasgui.min.js`)],
    ["/yasgui.css", readFileSync(`${YASGUI}/yasgui.min.css`)],
    ...readdirSync("dist")
      .filter((name) => name.endsWith(".js"))
      .map((name) => [`/dist/${name}`, readFileSync(`dist/${name}`)] as const),
  ]);
}

const HEAD = '{"head":{"vars":["s","p","o"]},"results":{"bindings":[';

const row = (i: number): string =>
  JSON.stringify({
    s: { type: "uri", value: `http://example.org/entity/Q${i * 7}` },
    p: { type: "uri", value: `http://example.org/property/direct/P${i % 900}` },
    o: {
      type: "literal",
      "xml:lang": "en",
      value: `Label number ${i} of the größer test set, padded a bit`,
    },
  });

const rows = (count: number): string => Array.from({ length: count }, (_, i) => row(i)).join(",");

async function sendGigabyte(response: ServerResponse): Promise<void> {
  const block = Buffer.from(`${rows(4000)},`);
  response.write(HEAD);
  for (let sent = 0; sent < 1e9; sent += block.length) {
    if (!response.write(block)) await once(response, "drain");
  }
  response.end("{}]}}");
}

const MEDIA_TYPES: Record<string, string> = {
  html: "text/html",
  js: "text/javascript; charset=utf-8",
  css: "text/css",
  wasm: "application/wasm",
};

/** Serves the files, and at `/rows/N` a result of that many rows, once `prepareRows` has made it. */
export async function serveFiles(
  files: Map<string, Buffer | string>,
): Promise<{ url: string; prepareRows: (count: number) => number; close: () => void }> {
  const results = new Map<string, Buffer>();
  const prepareRows = (count: number): number => {
    const body = Buffer.from(`${HEAD}${rows(count)}]}}`);
    results.set(`/rows/${count}`, body);
    return body.length;
  };
  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const { url = "/" } = request;
    const extension = url === "/" ? "html" : (url.split(".")[1] ?? "");
    const type = MEDIA_TYPES[extension] ?? "application/sparql-results+json";
    // The workbench asks other things too, such as whether the endpoint is up.
    const query = new URLSearchParams(await text(request)).get("query");
    if (query && query !== QUERY) return void response.writeHead(400).end();
    response.writeHead(200, {
      "content-type": type,
      // An isolated page gets a finer clock.
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    });
    if (url === "/gigabyte") return void sendGigabyte(response);

    if (url !== "/first") return void response.end(results.get(url) ?? files.get(url));
    response.write(HEAD);
    setTimeout(() => response.write(`{"s":{"type":"literal","value":"${Date.now()}"}},`), 200);
  };
  const server = createServer((request, response) => void answer(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url,
    prepareRows,
    close: () => server.close().closeAllConnections(),
  };
}
