import { type Answer, type FailedReply, HttpRefusal } from "./messages.js";
import type { Loaded, Progress, QueryTask, Source } from "./messages.js";
import type { StoreStatus, Task, ThreadMessage } from "./messages.js";

/** A thread of Node or a Web Worker that runs store.ts. */
export interface Thread {
  post(task: Task): void;
  end(): unknown;
}

export interface RunnerOptions {
  startThread(hear: (message: ThreadMessage) => void, fail: (error: Error) => void): Thread;
  /** For one query or update. None by default. */
  timeLimitMs?: number;
  onProgress?: (progress: Progress) => void;
}

const MIN_GRACE_MS = 1000;
const NEVER = new AbortController().signal;

/**
 * An Oxigraph store that runs one operation at a time. One that overstays is ended with its
 * thread, and a new thread loads the data as the last update left it.
 */
export class StoreRunner {
  status: StoreStatus = { phase: "ready", isUpdated: false };
  private sources: Source[] = [];
  private thread: Thread | undefined;
  private waiting?: { resolve(reply: Answer | FailedReply): void; reject(error: unknown): void };
  /** An abandoned query may go on for as long as it would take to load the data again. */
  private loadingMs = 0;
  private endAbandoned: (() => void) | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly watchers = new Set<(status: StoreStatus) => void>();
  private readonly closing = new AbortController();

  constructor(private readonly options: RunnerOptions) {}

  /** Calls `watcher` now and after each change, until the returned function is called. */
  watch(watcher: (status: StoreStatus) => void): () => void {
    this.watchers.add(watcher);
    watcher(this.status);
    return () => this.watchers.delete(watcher);
  }

  query(task: QueryTask, abandoned: AbortSignal): Promise<Answer> {
    return this.enqueue(() => this.run(task, abandoned));
  }

  update(update: string, abandoned: AbortSignal): Promise<void> {
    return this.enqueue(async () => {
      const { body, format } = await this.run({ update }, abandoned);
      // A copy, not a log to replay: NOW(), UUID() and RAND() would give other values.
      this.sources = [{ name: "the updated data", content: body, format }];
      this.tell({ isUpdated: true });
    });
  }

  /** All of the data as N-Quads, which any update gives, and so does the empty one. */
  dump(): Promise<Answer> {
    return this.enqueue(() => this.run({ update: "" }, NEVER));
  }

  /** Adds all of `source` or nothing. Rejects with its name, the line and the cause. */
  add(source: Source, cancel = NEVER): Promise<Loaded> {
    return this.enqueue(async () => {
      const loaded = await this.load(await this.loadedThread(), source, cancel);
      this.sources.push(source);
      return loaded;
    });
  }

  /** Rejects as `add` would, and changes nothing. */
  check(source: Source, cancel = NEVER): Promise<unknown> {
    return this.enqueue(async () =>
      this.send(await this.loadedThread(), { check: source }, cancel),
    );
  }

  /** Starts afresh with `sources`, without the updates. After a failure, all is as it was. */
  replace(sources: Source[], cancel = NEVER): Promise<Loaded[]> {
    return this.enqueue(async () => {
      cancel.throwIfAborted();
      await this.endThread();
      const loaded = await this.startThread(sources, cancel);
      this.sources = [...sources];
      this.tell({ isUpdated: false });
      return loaded;
    });
  }

  /** Ends an abandoned operation without waiting for its grace to run out. */
  hurry(): void {
    this.endAbandoned?.();
  }

  async close(): Promise<void> {
    this.closing.abort(new HttpRefusal(503, "The endpoint is shutting down."));
    await this.endThread();
  }

  private tell(change: Partial<StoreStatus>): void {
    this.status = { ...this.status, ...change };
    for (const watcher of this.watchers) watcher(this.status);
  }

  private enqueue<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(job);
    // After a failure that cost the thread, the next one loads before it is asked for.
    const recover = async (): Promise<void> => {
      if (this.sources.length > 0 && this.status.phase !== "failed") await this.loadedThread();
    };
    this.queue = result.catch(recover).catch(() => undefined);
    return result;
  }

  private async run(task: Task, abandoned: AbortSignal): Promise<Answer> {
    abandoned.throwIfAborted();
    const thread = await this.loadedThread();
    abandoned.throwIfAborted();
    const overstay = new AbortController();
    const end = (cause: StoreStatus["cause"], message: string) => (): void => {
      this.status = { ...this.status, cause };
      overstay.abort(new HttpRefusal(503, message));
    };
    const { timeLimitMs } = this.options;
    const timers: ReturnType<typeof setTimeout>[] = [];
    if (timeLimitMs) {
      const message = `The operation ran into the time limit of ${timeLimitMs / 1000} s.`;
      timers.push(setTimeout(end("time", message), timeLimitMs));
    }
    const onAbandon = (): void => {
      this.endAbandoned = end("cancel", "The client has left.");
      timers.push(setTimeout(this.endAbandoned, Math.max(MIN_GRACE_MS, this.loadingMs)));
      this.tell({ phase: "stopping" });
    };
    abandoned.addEventListener("abort", onAbandon);
    try {
      return await this.send(thread, task, overstay.signal);
    } finally {
      abandoned.removeEventListener("abort", onAbandon);
      timers.forEach(clearTimeout);
      this.endAbandoned = undefined;
      if (this.thread && this.status.phase === "stopping") this.tell({ phase: "ready" });
    }
  }

  private async load(thread: Thread, source: Source, cancel: AbortSignal): Promise<Loaded> {
    const started = performance.now();
    const { loaded } = await this.send(thread, { load: source }, cancel);
    this.loadingMs += performance.now() - started;
    return loaded!;
  }

  private async loadedThread(): Promise<Thread> {
    if (this.thread) return this.thread;
    if (this.sources.length > 0) this.tell({ phase: "reloading" });
    try {
      await this.startThread(this.sources, NEVER);
    } catch (error) {
      this.tell({ phase: "failed" });
      throw error;
    }
    return this.thread!;
  }

  private async startThread(sources: Source[], cancel: AbortSignal): Promise<Loaded[]> {
    this.closing.signal.throwIfAborted();
    // What an ended thread had still to say is nobody's answer.
    const thread: Thread = this.options.startThread(
      (message) => {
        if (thread !== this.thread) return;
        if ("done" in message) this.options.onProgress?.(message);
        else this.waiting?.resolve(message);
      },
      (error) => {
        if (thread !== this.thread) return;
        this.waiting?.reject(error);
        void this.endThread();
      },
    );
    this.thread = thread;
    this.loadingMs = 0;
    const loaded: Loaded[] = [];
    try {
      for (const source of sources) loaded.push(await this.load(thread, source, cancel));
    } catch (error) {
      await this.endThread();
      throw error;
    }
    this.tell({ phase: "ready" });
    return loaded;
  }

  private async send(thread: Thread, task: Task, overstay: AbortSignal): Promise<Answer> {
    const signal = AbortSignal.any([overstay, this.closing.signal]);
    signal.throwIfAborted();
    if (this.status.phase === "ready") {
      const operation = "query" in task ? "query" : "update" in task ? "update" : "load";
      this.status = { ...this.status, operation, cause: undefined };
    }
    const onAbort = (): void => this.waiting?.reject(signal.reason);
    signal.addEventListener("abort", onAbort);
    let reply: Answer | FailedReply;
    try {
      reply = await new Promise((resolve, reject) => {
        this.waiting = { resolve, reject };
        thread.post(task);
      });
    } catch (error) {
      await this.endThread();
      throw error;
    } finally {
      signal.removeEventListener("abort", onAbort);
      this.waiting = undefined;
    }
    if (!("error" in reply)) return reply;
    if (!reply.fatal) throw new HttpRefusal(400, reply.error);
    this.status = { ...this.status, cause: "memory" };
    await this.endThread();
    throw new HttpRefusal(
      500,
      `Oxigraph gave up, most likely for lack of memory (${reply.error}).`,
    );
  }

  private async endThread(): Promise<void> {
    const thread = this.thread;
    this.thread = undefined;
    await thread?.end();
  }
}
