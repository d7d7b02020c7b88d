import { Worker } from "node:worker_threads";
import type { Loaded, RdfInput } from "./messages.js";
import { StoreRunner } from "./runner.js";

const THREAD_ENTRY = new URL("./store-thread-entry.js", import.meta.url);

/** A store on a thread of Node. Rejects with the name, line and cause if a source does not load. */
export async function startStore(
  sources: RdfInput[],
  timeLimitMs = 60_000,
): Promise<{ store: StoreRunner; loaded: Loaded[] }> {
  const store = new StoreRunner({
    timeLimitMs,
    startThread(hear, fail) {
      const thread = new Worker(THREAD_ENTRY, { execArgv: [] });
      thread.on("message", hear).on("error", fail);
      return { post: (task) => thread.postMessage(task), end: () => thread.terminate() };
    },
  });
  return { store, loaded: await store.replace(sources) };
}
