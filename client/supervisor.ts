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
  private hasFailedToLoad = false;

  constructor(
    private readonly options: WorkerOptions,
    private readonly handlers: SupervisorHandlers,
  ) {
    this.current = this.connect(this.startWorker());
    handlers.setUp(this.current);
  }

  dispose(): void {
    this.stop(new WorkerError("The SPARQL client has been disposed", "disposed"));
    this.handlers.status("disposed");
  }

  private startWorker(): Worker {
    const { worker } = this.options;
    if (!worker) return startBundledWorker(this.hasFailedToLoad);
    return typeof worker === "function" ? worker() : new Worker(worker, { type: "module" });
  }

  private connect(worker: Worker): Connection {
    const handlers = { ...this.handlers, death: (cause: string) => this.replace(cause) };
    return new Connection(worker, handlers, this.options.unresponsiveMs ?? 15_000);
  }

  private stop(error: WorkerError): void {
    if (this.current instanceof Connection) this.current.close(error);
    this.current = error;
  }

  private replace(cause: string): void {
    const dead = this.current as Connection;
    const now = performance.now();
    this.restarts = [...this.restarts.filter((time) => now - time < RESTART_WINDOW_MS), now];
    if (this.restarts.length > (this.options.maxRestarts ?? 3)) return this.giveUp(cause);

    this.hasFailedToLoad ||= !dead.hasLoaded;
    let worker: Worker;
    try {
      worker = this.startWorker();
    } catch (error) {
      return this.giveUp(String(error));
    }
    if (!dead.hasLoaded) return dead.retryWith(worker);

    this.stop(new WorkerError(`The SPARQL worker stopped and is restarting: ${cause}`, "crashed"));
    this.current = this.connect(worker);
    this.handlers.setUp(this.current);
    this.handlers.status("restarting");
  }

  private giveUp(cause: string): void {
    const error = new WorkerError(`The SPARQL worker has stopped for good: ${cause}`, "failed");
    this.stop(error);
    this.handlers.status("failed", error);
  }
}
