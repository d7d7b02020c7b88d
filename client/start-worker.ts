import type { WorkerLike } from "./connection.js";
import { WorkerError } from "./errors.js";
import { hasThreads, startThread } from "./node-thread.js";
import { AS_MODULE, bundledScript, WorkerScript } from "./worker-script.js";

export interface StartedWorker {
  worker: WorkerLike;
  /** What to say if it never loads: its URL, and what to check. */
  notLoaded?: string;
}

const loaders = new Map<string, string>();

/**
 * A worker must come from the page's origin, but may import from any. This one is a classic script
 * because a page that is opened from a file cannot start a module from a blob.
 */
function loaderOf(url: string): string {
  // Every message passes through the port, which holds it until the script has loaded and then gives
  // it a task of its own. Within one task, a change's rejection would overtake the answer before it.
  // An event that is not trusted is one that the port has already passed on.
  const source = `const { port1, port2 } = new MessageChannel();
    addEventListener("message", (event) => {
      if (!event.isTrusted) return;
      event.stopImmediatePropagation();
      port1.postMessage(event.data);
    });
    import(${JSON.stringify(url)}).then(() => {
      port2.onmessage = ({ data }) => dispatchEvent(new MessageEvent("message", { data }));
    }, reportError);`;
  const loader =
    loaders.get(url) ?? URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  loaders.set(url, loader);
  return loader;
}

/** Undefined for a relative URL outside a page, which a test's fake `Worker` may be given. */
function resolved(url: string): URL | undefined {
  try {
    return new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href);
  } catch {
    return undefined;
  }
}

function isForeign({ origin, protocol }: URL): boolean {
  // A simulated page, as in a test, has no blobs and needs none.
  if (!/^https?:$/.test(protocol) || !globalThis.location || !URL.createObjectURL) return false;
  // Neither tells alone: a script's `var origin` replaces the one, and the other is wrong in a
  // frame that is sandboxed or has no URL of its own.
  const own: unknown = globalThis.origin;
  return own === "null" || (origin !== own && origin !== location.origin);
}

function start({ url, options }: WorkerScript): StartedWorker {
  const address = String(url);
  const notLoaded = (name: string, advice: string): string =>
    `${name} could not be loaded. It must be the file of "sparql-ls/worker"${advice}`;
  if (typeof Worker === "undefined") {
    if (!hasThreads()) throw new WorkerError("This JavaScript runtime has no workers", "failed");
    return { worker: startThread(address), notLoaded: notLoaded(address, "") };
  }

  const full = resolved(address);
  if (full && isForeign(full)) {
    const advice =
      ", served with Access-Control-Allow-Origin, and the page's Content-Security-Policy must allow it and worker-src blob:";
    return { worker: new Worker(loaderOf(full.href)), notLoaded: notLoaded(full.href, advice) };
  }
  const advice = ", and the page's Content-Security-Policy must allow it";
  return { worker: new Worker(url, options), notLoaded: notLoaded(full?.href ?? address, advice) };
}

export const startWorkerAt = (url: string | URL): StartedWorker =>
  start(new WorkerScript(url, AS_MODULE));

/** Starts the package's own worker. `notFound` says that the last one failed to load. */
export function startOwnWorker(notFound = false): StartedWorker {
  const script = bundledScript(notFound);
  if (script) return script instanceof WorkerScript ? start(script) : { worker: script };
  throw new WorkerError(
    'This bundle cannot tell where it is. Give createClient the URL of "sparql-ls/worker" as `worker`',
    "failed",
  );
}
