// Finds the package's own worker file, wherever a bundler or a CDN has put it.

export interface WorkerScript {
  url: string;
  type?: "classic" | "module";
}

const VITE_CACHE = /\/\.vite\/deps\/.*/;

/** Set only while a classic script first runs, such as a bundle in the IIFE format. */
const classicScript = (globalThis.document?.currentScript as HTMLScriptElement | null)?.src;

class Recorder {
  constructor(
    readonly url: string | URL,
    readonly options?: Pick<WorkerScript, "type">,
  ) {}
}

/**
 * Bundlers emit the worker only for the literal expression below, and put its final URL nowhere
 * else. A browser would refuse that URL on another origin without naming it, and Node has no
 * `Worker`. So for the length of that one expression, `Worker` just records its arguments.
 */
function scriptFromBundler(): WorkerScript {
  const real = Object.getOwnPropertyDescriptor(globalThis, "Worker");
  Object.defineProperty(globalThis, "Worker", { value: Recorder, configurable: true });
  try {
    // The library build points this at ./worker.js.
    const made = new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
    const { url, options } = made as unknown as Recorder;
    return { url: String(url), type: options?.type };
  } finally {
    if (real) Object.defineProperty(globalThis, "Worker", real);
    else Reflect.deleteProperty(globalThis, "Worker");
  }
}

/** `notFound` says that the last answer failed to load. Null if nothing tells where we are. */
export function bundledScript(notFound: boolean): WorkerScript | null {
  // Before version 8, Vite's dev server copies this module to its cache and leaves the worker behind.
  if (notFound && VITE_CACHE.test(import.meta.url)) {
    const url = import.meta.url.replace(VITE_CACHE, "/sparql-ls/dist/worker.js");
    return { url, type: "module" };
  }
  try {
    return scriptFromBundler();
  } catch {
    // A bundle that is no ES module has no `import.meta.url`.
    return classicScript ? { url: new URL("worker.js", classicScript).href, type: "module" } : null;
  }
}
