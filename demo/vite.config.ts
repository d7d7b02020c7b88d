import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { shakeLsp } from "../scripts/shake-lsp.js";

export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  // Relative URLs, so that the build works from any folder of a site.
  base: "./",
  appType: "mpa",
  worker: { format: "es", plugins: () => [shakeLsp()] },
  build: { outDir: "dist", emptyOutDir: true, chunkSizeWarningLimit: 1000 },
});
