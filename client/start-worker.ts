import type { WorkerLike } from "./connection.js";
import { WorkerError } from "./errors.js";
import { hasThreads, startThread } from "./node-thread.js";
import { bundledScript, type WorkerScript } from "./worker-script.js";

export interface StartedWorker {
  worker: WorkerLike;
  /** What to say if it never loads: its URL, and what to check. */
  notLoaded: string;
}

const loaders = new Map<string, string>();

/**
 * A worker must come from the page's origin, but may import from any. This one is a classic script
 * because a page that is opened from a file cannot start a module from a blob.
 */
function loaderOf(url: string): string {
  const source = `const early = [];
    onmessage = (event) => early.push(event);
    import(${JSON.stringify(url)}).then(() => early.splice(0).forEach(onmessage), reportError);`;
  const loader =
    loaders.get(url) ?? URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  loaders.set(url, loader);
  return loader;
}

function start({ url, type }: WorkerScript): StartedWorker {
  const notLoaded = (address: string, advice: string): string =>
    `${address} could not be loaded. It must be the file of "sparql-ls/worker"${advice}`;
  if (typeof Worker === "undefined") {
    if (!hasThreads()) throw new WorkerError("This JavaScript runtime has no workers", "failed");
    return { worker: startThread(url), notLoaded: notLoaded(url, "") };
  }

  const { href, origin, protocol } = new URL(
    url,
    globalThis.document?.baseURI ?? globalThis.location?.href,
  );
  // In a sandboxed frame, `location` has an origin that the page does not have.
  const isForeign = /^https?:$/.test(protocol) && origin !== (globalThis.origin ?? origin);
  const advice = isForeign
    ? ", served with Access-Control-Allow-Origin, and the page's Content-Security-Policy must allow it and worker-src blob:"
    : ", and the page's Content-Security-Policy must allow it";
  const worker = isForeign ? new Worker(loaderOf(href)) : new Worker(href, { type });
  return { worker, notLoaded: notLoaded(href, advice) };
}

export const startWorkerAt = (url: string | URL): StartedWorker =>
  start({ url: String(url), type: "module" });

/** Starts the package's own worker. `notFound` says that the last one failed to load. */
export function startOwnWorker(notFound = false): StartedWorker {
  const script = bundledScript(notFound);
  if (script) return start(script);
  throw new WorkerError(
    'This bundle cannot tell where it is. Give createClient the URL of "sparql-ls/worker" as `worker`',
    "failed",
  );
}

export const startBundledWorker = (): WorkerLike => startOwnWorker().worker;
