// A thread inherits no TypeScript loader from Vitest or Playwright, so it brings its own.
import { tsImport } from "tsx/esm/api";

await tsImport("./store-thread.ts", import.meta.url);
