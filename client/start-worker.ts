const VITE_CACHE = /\/\.vite\/deps\/.*/;

/** Starts the package's own worker. `notFound` says that the last one failed to load. */
export function startBundledWorker(notFound = false): Worker {
  // Before version 8, Vite's dev server copies this module to its cache and leaves the worker behind.
  if (notFound && VITE_CACHE.test(import.meta.url)) {
    const url = import.meta.url.replace(VITE_CACHE, "/sparql-ls/dist/worker.js");
    return new Worker(url, { type: "module" });
  }
  // Bundlers recognise exactly this expression. The library build points it at ./worker.js.
  return new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
}
