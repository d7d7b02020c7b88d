import { once } from "node:events";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { build } from "vite";
import { shakeLsp } from "../../scripts/shake-lsp.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Serves `handler` on a free loopback port. */
export async function serve(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

export function serveFolder(folder, headers = {}) {
  return serve(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const file = join(folder, pathname === "/" ? "index.html" : pathname);
    const body = await readFile(file).catch(() => null);
    const type = TYPES[extname(file)] ?? "text/plain";
    response.writeHead(body ? 200 : 404, { "content-type": type, ...headers }).end(body);
  });
}

/** Builds the Vite page in `root` and serves it, with scripts from its own origin only. */
export async function buildAndServe(root) {
  const outDir = await mkdtemp(join(tmpdir(), "sparql-ls-page-"));
  await build({
    root,
    configFile: false,
    logLevel: "error",
    worker: { plugins: () => [shakeLsp()] },
    build: { outDir, emptyOutDir: true, minify: false },
  });
  const site = await serveFolder(outDir, { "content-security-policy": "script-src 'self'" });
  return {
    url: site.url,
    async close() {
      site.close();
      await rm(outDir, { recursive: true });
    },
  };
}
