// Finds the package's own worker file, wherever a bundler or a CDN has put it.

/** The arguments of `new Worker`. They are passed on untouched: `url` may be a TrustedScriptURL. */
export class WorkerScript {
  constructor(
    readonly url: string | URL,
    readonly options?: WorkerOptions,
  ) {}
}

export const AS_MODULE = { type: "module" } as const;

const VITE_CACHE = /\/\.vite\/deps\/.*/;

/** Set only while a classic script first runs, such as a bundle in the IIFE format. */
const classicScript = (globalThis.document?.currentScript as HTMLScriptElement | null)?.src;

/**
 * Bundlers emit the worker only for the literal expression below, and put its final URL nowhere
 * else. A browser would refuse that URL on another origin without naming it, and Node has no
 * `Worker`. So for the length of that one expression, `Worker` just records its arguments.
 * Where it cannot be replaced, as under a test's fake, the expression starts the worker itself.
 */
function scriptFromBundler(): WorkerScript | Worker {
  const real = Object.getOwnPropertyDescriptor(globalThis, "Worker");
  const recorder = { value: WorkerScript, configurable: true };
  const isReplaced = Reflect.defineProperty(globalThis, "Worker", recorder);
  try {
    // The library build points this at ./worker.js.
    return new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
  } finally {
    if (!real) Reflect.deleteProperty(globalThis, "Worker");
    else if (isReplaced) Object.defineProperty(globalThis, "Worker", real);
  }
}

/** `notFound` says that the last answer failed to load. Null if nothing tells where we are. */
export function bundledScript(notFound: boolean): WorkerScript | Worker | null {
  // Before version 8, Vite's dev server copies this module to its cache and leaves the worker behind.
  if (notFound && VITE_CACHE.test(import.meta.url)) {
    return new WorkerScript(
      import.meta.url.replace(VITE_CACHE, "/sparql-ls/dist/worker.js"),
      AS_MODULE,
    );
  }
  try {
    return scriptFromBundler();
  } catch {
    // A bundle that is no ES module has no `import.meta.url`.
    return classicScript ? new WorkerScript(new URL("worker.js", classicScript), AS_MODULE) : null;
  }
}
