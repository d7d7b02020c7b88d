/** Bundlers recognise exactly this expression. The library build points it at `./worker.js`. */
export function startBundledWorker(): Worker {
  return new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
}
