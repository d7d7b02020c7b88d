import type { WorkbenchEndpoint } from "../../workbench/options.js";
import { Observable } from "../../workbench/state/observable.js";
import { type Answer, HttpRefusal } from "../endpoint/messages.js";
import type { QueryTask, ThreadMessage } from "../endpoint/messages.js";
import { type RunnerOptions, StoreRunner } from "../endpoint/runner.js";
import { storeUrl } from "./wire.js";

export type StoreEndpoint = WorkbenchEndpoint & { name: string; description: string };

/** What a store is busy with, apart from queries and reloading. */
export interface Work {
  label: string;
  cancel?: () => void;
}

const startThread: RunnerOptions["startThread"] = (hear, fail) => {
  const worker = new Worker(new URL("./store-worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<ThreadMessage>) => hear(data);
  worker.onerror = (event) => {
    event.preventDefault();
    const cause = event.message?.replace(/^Uncaught /, "") || "its script did not load";
    fail(new HttpRefusal(503, `Oxigraph could not be downloaded or started: ${cause}`));
  };
  return { post: (task) => worker.postMessage(task), end: () => worker.terminate() };
};

/** An endpoint inside the page. Nothing of Oxigraph is downloaded before its first task. */
export abstract class BrowserStore extends Observable {
  work: Work | undefined;
  /** Of the source that is being read, from 0 to 1. */
  done: number | undefined;
  readonly runner = new StoreRunner({
    startThread,
    onProgress: ({ done }) => {
      this.done = done;
      this.changed();
    },
  });

  constructor(readonly path: string) {
    super();
  }

  get url(): string {
    return storeUrl(this.path);
  }

  abstract get endpoint(): StoreEndpoint;

  async query(task: QueryTask, abandoned: AbortSignal): Promise<Answer> {
    await this.prepare("query");
    return this.runner.query(task, abandoned);
  }

  async update(update: string, abandoned: AbortSignal): Promise<void> {
    await this.prepare("update");
    return this.runner.update(update, abandoned);
  }

  /** Waits for the data, or rejects with why there is none. */
  protected abstract prepare(operation: "query" | "update"): Promise<unknown>;

  protected show(work: Work | undefined): void {
    this.work = work;
    this.done = undefined;
    this.changed();
  }
}
