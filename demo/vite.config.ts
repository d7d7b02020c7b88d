import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { defineConfig, type Plugin } from "vite";
import { shakeLsp } from "../scripts/shake-lsp.js";
import { SAMPLE_FILE } from "./endpoint/sample-names.js";
import { sampleTurtle } from "./endpoint/sample.js";

/** Packed, because a plain file server compresses nothing. */
const sampleData: Plugin = {
  name: "sample-data",
  generateBundle() {
    this.emitFile({ type: "asset", fileName: SAMPLE_FILE, source: gzipSync(sampleTurtle()) });
  },
};

/** The page always starts its own worker. Left alone, the client's would be built beside it. */
export const oneWorker: Plugin = {
  name: "one-worker",
  enforce: "pre",
  transform: {
    filter: { id: /client\/worker-script\.ts$/ },
    handler: (code) => code.replace("../worker/main.ts", "../demo/browser/language-worker.ts"),
  },
};

export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  // Relative URLs, so that the build works from any folder of a site.
  base: "./",
  appType: "mpa",
  plugins: [sampleData, oneWorker],
  // A package that the dev server finds late, as in a worker, makes it reload the page.
  optimizeDeps: { entries: ["index.html", "browser/language-worker.ts"], exclude: ["oxigraph"] },
  worker: { format: "es", plugins: () => [shakeLsp()] },
  build: { outDir: "dist", emptyOutDir: true, chunkSizeWarningLimit: 1000 },
});
