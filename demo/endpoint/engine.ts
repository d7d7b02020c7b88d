import { once } from "node:events";
import { Worker } from "node:worker_threads";
import {
  type Answer,
  type FailedReply,
  HttpRefusal,
  type QueryTask,
  type RdfInput,
  type Task,
} from "./messages.js";

const MIN_GRACE_MS = 1000;
const THREAD_ENTRY = new URL("./store-thread-entry.js", import.meta.url);

/**
 * An Oxigraph store that runs one operation at a time. One that overstays is ended with its
 * thread, and a new thread loads the data as the last update left it.
 */
export class StoreRunner {
  triples = 0;
  private thread: Worker | undefined;
  /** An abandoned query may go on for as long as it would take to end it and load the data again. */
  private graceMs = MIN_GRACE_MS;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly closing = new AbortController();

  private constructor(
    private sources: RdfInput[],
    private readonly timeLimitMs: number,
  ) {}

  /** Rejects with the name, line and cause if a source does not load. */
  static async start(sources: RdfInput[], timeLimitMs = 60_000): Promise<StoreRunner> {
    const engine = new StoreRunner(sources, timeLimitMs);
    await engine.loadedThread();
    return engine;
  }

  query(task: QueryTask, abandoned: AbortSignal): Promise<Answer> {
    return this.enqueue(() => this.run(task, abandoned));
  }

  update(update: string, abandoned: AbortSignal): Promise<void> {
    return this.enqueue(async () => {
      const { body, format } = await this.run({ update }, abandoned);
      // A copy, not a log to replay: NOW(), UUID() and RAND() would give other values.
      this.sources = [{ name: "The updated data", content: body, format }];
    });
  }

  async close(): Promise<void> {
    this.closing.abort(new HttpRefusal(503, "The endpoint is shutting down."));
    await this.endThread();
  }

  private enqueue<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(job);
    // After a failure that cost the thread, the next one loads before it is asked for.
    this.queue = result.catch(() => this.loadedThread()).catch(() => undefined);
    return result;
  }

  private async run(task: Task, abandoned: AbortSignal): Promise<Answer> {
    const thread = await this.loadedThread();
    abandoned.throwIfAborted();
    const overstay = new AbortController();
    const endAfter = (ms: number, message: string): NodeJS.Timeout =>
      setTimeout(() => overstay.abort(new HttpRefusal(503, message)), ms);
    const limit = `The operation ran into the time limit of ${this.timeLimitMs / 1000} s.`;
    const timers = [endAfter(this.timeLimitMs, limit)];
    const onAbandon = (): void => void timers.push(endAfter(this.graceMs, "The client has left."));
    abandoned.addEventListener("abort", onAbandon);
    try {
      return await this.send(thread, task, overstay.signal);
    } finally {
      abandoned.removeEventListener("abort", onAbandon);
      timers.forEach(clearTimeout);
    }
  }

  private async loadedThread(): Promise<Worker> {
    this.closing.signal.throwIfAborted();
    if (this.thread) return this.thread;
    const started = performance.now();
    const thread = (this.thread = new Worker(THREAD_ENTRY, { execArgv: [] }));
    try {
      await this.send(thread, { load: this.sources }, new AbortController().signal);
    } catch (error) {
      await this.endThread();
      throw error;
    }
    this.graceMs = Math.max(MIN_GRACE_MS, performance.now() - started);
    return thread;
  }

  private async send(thread: Worker, task: Task, overstay: AbortSignal): Promise<Answer> {
    const signal = AbortSignal.any([overstay, this.closing.signal]);
    let reply: Answer | FailedReply;
    try {
      thread.postMessage(task);
      [reply] = (await once(thread, "message", { signal })) as [Answer | FailedReply];
    } catch (error) {
      await this.endThread();
      throw signal.aborted ? signal.reason : error;
    }
    if (!("error" in reply)) {
      this.triples = reply.triples;
      return reply;
    }
    if (!reply.fatal) throw new HttpRefusal(400, reply.error);
    await this.endThread();
    throw new HttpRefusal(
      500,
      `Oxigraph gave up, most likely for lack of memory (${reply.error}).`,
    );
  }

  private async endThread(): Promise<void> {
    const thread = this.thread;
    this.thread = undefined;
    await thread?.terminate();
  }
}
