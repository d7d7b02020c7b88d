import { Connection, type ConnectionHandlers, type WorkerLike } from "./connection.js";
import { WorkerError } from "./errors.js";
import { startOwnWorker, startWorkerAt } from "./start-worker.js";

export interface WorkerOptions {
  /** The URL of `sparql-ls/worker`, or a function that starts it. Most pages need neither. */
  worker?: string | URL | (() => WorkerLike);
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
  private notLoaded =
    "its script could not be loaded (check its URL and the page's Content-Security-Policy)";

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

  private startWorker(): WorkerLike {
    const { worker } = this.options;
    if (typeof worker === "function") return worker();
    const started = worker ? startWorkerAt(worker) : startOwnWorker(this.hasFailedToLoad);
    this.notLoaded = started.notLoaded ?? this.notLoaded;
    return started.worker;
  }

  private connect(worker: WorkerLike): Connection {
    const handlers = { ...this.handlers, death: (cause?: string) => this.replace(cause) };
    return new Connection(worker, handlers, this.options.unresponsiveMs ?? 15_000);
  }

  private stop(error: WorkerError): void {
    if (this.current instanceof Connection) this.current.close(error);
    this.current = error;
  }

  private replace(reported?: string): void {
    const dead = this.current as Connection;
    const cause = dead.hasLoaded
      ? (reported ?? "it gave no reason")
      : this.notLoaded + (reported ? ` (${reported})` : "");
    const now = performance.now();
    this.restarts = [...this.restarts.filter((time) => now - time < RESTART_WINDOW_MS), now];
    if (this.restarts.length > (this.options.maxRestarts ?? 3)) return this.giveUp(cause);

    this.hasFailedToLoad ||= !dead.hasLoaded;
    let worker: WorkerLike;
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
