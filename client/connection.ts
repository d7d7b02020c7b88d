import type { ErrorCodes } from "vscode-languageserver-protocol";
import { RequestError } from "./errors.js";

interface Message {
  id?: number | string;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { code: number; message: string; data?: unknown };
}

/** What the client needs of a Web Worker, in types that Node has too. */
export interface WorkerLike {
  postMessage(message: unknown): void;
  terminate(): void;
  onmessage: ((event: never) => void) | null;
  onmessageerror: ((event: never) => void) | null;
  onerror: ((event: never) => void) | null;
}

export interface ConnectionHandlers {
  notification(method: string, params: unknown): void;
  /** Returns the result, or undefined for an unknown method. */
  request(method: string, params: unknown): unknown;
  /** A script that cannot be fetched gives no cause. */
  death(cause?: string): void;
}

const METHOD_NOT_FOUND: typeof ErrorCodes.MethodNotFound = -32601;
const TICK_MS = 500;

/** JSON-RPC with one worker, for as long as that worker lives. */
export class Connection {
  private readonly pending = new Map<unknown, (reply: Message | Error) => void>();
  private lastId = 0;
  /** Everything sent so far, until the worker is first heard from. */
  private outbox: Message[] | null = [];
  /** Something was sent that the worker has not followed with a sign of life. */
  private unanswered = false;
  private silentMs = 0;
  private watchdog: ReturnType<typeof setInterval> | undefined;

  constructor(
    private worker: WorkerLike,
    private readonly handlers: ConnectionHandlers,
    private readonly unresponsiveMs: number,
  ) {
    this.listen();
  }

  get hasLoaded(): boolean {
    return this.outbox === null;
  }

  /** Replaces a worker that never loaded. It has done nothing, so all can be sent again. */
  retryWith(worker: WorkerLike): void {
    this.endWorker();
    this.worker = worker;
    this.listen();
    for (const message of this.outbox?.splice(0) ?? []) this.send(message);
  }

  notify(method: string, params: unknown): void {
    this.send({ method, params });
  }

  request(method: string, params: unknown, signal?: AbortSignal): Promise<unknown> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const id = ++this.lastId;
      this.send({ id, method, params });

      const abort = (): void => {
        this.pending.delete(id);
        this.notify("$/cancelRequest", { id });
        reject(signal?.reason as Error);
      };
      signal?.addEventListener("abort", abort, { once: true });
      this.pending.set(id, (reply) => {
        this.pending.delete(id);
        signal?.removeEventListener("abort", abort);
        if (reply instanceof Error) reject(reply);
        else if (!reply.error) resolve(reply.result);
        else reject(new RequestError(reply.error.message, reply.error.code, reply.error.data));
      });
    });
  }

  /** Ends the worker and rejects what was pending with `error`. */
  close(error: Error): void {
    clearInterval(this.watchdog);
    this.endWorker();
    for (const settle of this.pending.values()) settle(error);
  }

  private listen(): void {
    const { worker, handlers } = this;
    worker.onmessage = ({ data }: MessageEvent<Message>) => {
      this.receive(data);
      this.restIfIdle();
    };
    worker.onmessageerror = () => handlers.death("a message from it could not be read");
    worker.onerror = (event: Partial<ErrorEvent>) => {
      event.preventDefault?.();
      handlers.death(event.message || undefined);
    };
  }

  private endWorker(): void {
    this.worker.onmessage = this.worker.onmessageerror = this.worker.onerror = null;
    this.worker.terminate();
  }

  private send(message: Message): void {
    this.worker.postMessage({ jsonrpc: "2.0", ...message });
    this.outbox?.push(message);
    this.unanswered = true;
    this.watchdog ??= setInterval(() => this.checkPulse(), TICK_MS);
  }

  private receive(message: Message): void {
    this.outbox = null;
    this.unanswered = false;
    this.silentMs = 0;
    const { id, method, params } = message;
    if (method === undefined) return this.pending.get(id)?.(message);
    if (id === undefined) return this.handlers.notification(method, params);

    const result = this.handlers.request(method, params);
    if (result !== undefined) this.send({ id, result });
    else this.send({ id, error: { code: METHOD_NOT_FOUND, message: `Unknown method ${method}` } });
  }

  /** In Node, the watchdog is all that keeps the process alive. */
  private restIfIdle(): void {
    if (this.unanswered || this.pending.size > 0) return;
    clearInterval(this.watchdog);
    this.watchdog = undefined;
  }

  // A worker that hangs, closes itself or is killed raises no event, so silence has to tell.
  // Counting ticks instead of reading a clock keeps a sleeping computer from looking like one.
  private checkPulse(): void {
    if (!this.hasLoaded) return;
    this.silentMs += TICK_MS;
    // Any answer will do, and this id matches no request.
    if (this.silentMs === 2 * TICK_MS) this.send({ id: "pulse", method: "qlueLs/listBackends" });
    if (this.silentMs > this.unresponsiveMs + 2 * TICK_MS) {
      this.handlers.death(`it did not answer for ${this.unresponsiveMs} ms`);
    }
  }
}
