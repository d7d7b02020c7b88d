import { Connection, type ConnectionHandlers } from "./connection.js";
import { WorkerError } from "./errors.js";
import { startBundledWorker } from "./start-worker.js";

export interface WorkerOptions {
  /** The URL of `sparql-ls/worker`, or a function that starts it. Bundlers need neither. */
  worker?: string | URL | (() => Worker);
  /** How often within a minute a dead worker is replaced. Default: 3. */
  maxRestarts?: number;
  /** How long a silent worker is waited for before it counts as dead. Default: 15,000. */
  unresponsiveMs?: number;
}

export type ClientStatus = "running" | "restarting" | "failed" | "disposed";

interface SupervisorHandlers extends Omit<ConnectionHandlers, "death"> {
  /** Brings a new worker up to date. */
  setUp(connection: Connection): void;
  status(status: ClientStatus, error?: WorkerError): void;
}

const RESTART_WINDOW_MS = 60_000;

/** Keeps one worker alive, replacing it when it dies. */
export class Supervisor {
  /** The way to the worker, or the reason why there is none. */
  current: Connection | WorkerError;
  private restarts: number[] = [];

  constructor(
    private readonly options: WorkerOptions,
    private readonly handlers: SupervisorHandlers,
  ) {
    this.current = this.connect();
    handlers.setUp(this.current);
  }

  dispose(): void {
    this.stop(new WorkerError("The SPARQL client has been disposed", "disposed"));
    this.handlers.status("disposed");
  }

  private connect(): Connection {
    const { worker = startBundledWorker, unresponsiveMs = 15_000 } = this.options;
    return new Connection(
      typeof worker === "function" ? worker() : new Worker(worker, { type: "module" }),
      { ...this.handlers, death: (cause) => this.replace(cause) },
      unresponsiveMs,
    );
  }

  private stop(error: WorkerError): void {
    if (this.current instanceof Connection) this.current.close(error);
    this.current = error;
  }

  private replace(cause: string): void {
    const now = performance.now();
    this.restarts = [...this.restarts.filter((time) => now - time < RESTART_WINDOW_MS), now];
    if (this.restarts.length > (this.options.maxRestarts ?? 3)) return this.giveUp(cause);

    let next: Connection;
    try {
      next = this.connect();
    } catch (error) {
      return this.giveUp(String(error));
    }
    this.stop(new WorkerError(`The SPARQL worker stopped and is restarting: ${cause}`, "crashed"));
    this.current = next;
    this.handlers.setUp(next);
    this.handlers.status("restarting");
  }

  private giveUp(cause: string): void {
    const error = new WorkerError(`The SPARQL worker has stopped for good: ${cause}`, "failed");
    this.stop(error);
    this.handlers.status("failed", error);
  }
}
