// Serves the playground and its embedded endpoint from one loopback port.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { build, createServer, type InlineConfig, type Plugin, preview } from "vite";
import type { PreviewServer, ViteDevServer } from "vite";
import { checkAccess } from "../endpoint/access.js";
import { startStore } from "../endpoint/engine.js";
import { readRdfFile } from "../endpoint/files.js";
import { sparqlHandler, statusHandler } from "../endpoint/handler.js";
import { declaredPrefixes } from "../endpoint/rdf-text.js";
import type { StoreRunner } from "../endpoint/runner.js";
import { SAMPLE_NAME, SAMPLE_PREFIXES } from "../endpoint/sample-names.js";
import { sampleTurtle } from "../endpoint/sample.js";
import viteConfig, { oneWorker } from "../vite.config.js";

const DEFAULT_PORT = 5173;

export interface ServeOptions {
  /** RDF files to serve; the sample data if there are none. */
  files: string[];
  /** The folder that `files` are relative to. */
  folder: string;
  /** When omitted, the first free one from 5173 on. */
  port: number | undefined;
  /** Serve the sources with hot reload, instead of a build. */
  dev: boolean;
}

interface Data {
  store: StoreRunner;
  triples: number;
  /** What the page reads as site.json. */
  site: object;
}

async function loadData({ files, folder }: ServeOptions): Promise<Data> {
  const sample = files.length === 0;
  const sources = sample
    ? [{ name: "The sample data", content: sampleTurtle(), format: "text/turtle" }]
    : files.map((file) => readRdfFile(file, folder));
  for (const { name, content } of sources) {
    if (!/\S/.test(content)) console.warn(`${name}: the file is empty`);
  }
  const { store, loaded } = await startStore(sources);
  for (const { name } of loaded.filter(({ copied }) => copied)) {
    console.warn(`${name}: all its triples are in named graphs, so the default graph has a copy`);
  }
  const endpoint = {
    // One name for any files, so that stored tabs find the endpoint again.
    name: sample ? SAMPLE_NAME : "Local files",
    url: "sparql",
    prefixMap: sample ? SAMPLE_PREFIXES : declaredPrefixes(sources),
    description: files.map((file) => basename(file)).join(", "),
  };
  return {
    store,
    triples: loaded.reduce((sum, { triples }) => sum + triples, 0),
    site: {
      version: 1,
      sample,
      endpoints: [endpoint],
      browserStore: "files",
      storeStatus: "status",
    },
  };
}

function embeddedEndpoint({ store, site }: Data): Plugin {
  const mount = ({ middlewares }: PreviewServer | ViteDevServer): void => {
    middlewares.use("/sparql", sparqlHandler(store));
    middlewares.use("/status", statusHandler(store));
    middlewares.use("/site.json", (request, response) => {
      try {
        checkAccess(request, []);
        response.writeHead(200, { "Content-Type": "application/json" }).end(JSON.stringify(site));
      } catch (error) {
        response.writeHead(403).end((error as Error).message);
      }
    });
  };
  return { name: "embedded-endpoint", configureServer: mount, configurePreviewServer: mount };
}

export async function serve(options: ServeOptions): Promise<{ url: string; triples: number }> {
  const server = {
    host: "127.0.0.1",
    port: options.port ?? DEFAULT_PORT,
    strictPort: options.port !== undefined,
    cors: false,
    // In a frame, another site could lure a click onto Run.
    headers: { "X-Frame-Options": "DENY" },
  };
  // Without the plugin that writes the sample for the browser's store: the server has the data.
  const config: InlineConfig = {
    ...viteConfig,
    plugins: [oneWorker],
    configFile: false,
    logLevel: "error",
    server,
  };
  let data: Data;
  let running: PreviewServer | ViteDevServer;
  if (options.dev) {
    data = await loadData(options);
    running = await (await createServer({ ...config, plugins: [embeddedEndpoint(data)] })).listen();
  } else {
    // A folder per run: several can serve at once, and a change to the sources disturbs none.
    const outDir = mkdtempSync(join(tmpdir(), "sparql-ls-playground-"));
    process.on("exit", () => rmSync(outDir, { recursive: true, force: true }));
    config.build = { ...config.build, outDir };
    [data] = await Promise.all([loadData(options), build(config)]);
    running = await preview({ ...config, preview: server, plugins: [embeddedEndpoint(data)] });
  }
  return { url: running.resolvedUrls?.local[0] ?? "", triples: data.triples };
}
