import type { ErrorCodes, ShowMessageParams } from "vscode-languageserver-protocol";
import type {
  BackendInput,
  BackendSummary,
  Notifications,
  SettingsInput,
  ShownRejection,
} from "../worker/protocol.js";
import type { Connection } from "./connection.js";
import { RequestError, WorkerError } from "./errors.js";

type ChangeMethod =
  | "qlueLs/addBackend"
  | "qlueLs/updateDefaultBackend"
  | "qlueLs/changeSettings"
  | "sparqlLs/clearDefaultBackend"
  | "sparqlLs/removeBackend";

export type Change = {
  [Method in ChangeMethod]: { method: Method; params: Notifications[Method] };
}[ChangeMethod];

interface Attempt {
  change: Change;
  resolve(): void;
  reject(error: unknown): void;
}

const INVALID_PARAMS: typeof ErrorCodes.InvalidParams = -32602;

/**
 * The backends and settings that the worker has accepted, from which a new worker is set up.
 *
 * A change is a notification, which has no answer. So each is followed by a request: when that is
 * answered and no rejection was shown before it, the change has been accepted.
 */
export class AcceptedConfiguration {
  private readonly backends = new Map<string, BackendInput>();
  private defaultBackend: string | undefined;
  private settings: SettingsInput | undefined;
  /** In the order they were sent. */
  private readonly attempts = new Set<Attempt>();

  change(connection: Connection, change: Change): Promise<void> {
    return new Promise((resolve, reject) => {
      // The caller may go on to modify its object.
      const attempt = { change: structuredClone(change), resolve, reject };
      this.attempts.add(attempt);
      this.send(connection, attempt);
    });
  }

  /** Returns whether a message shown by the server was the rejection of a change. */
  takeRejection({ message, rejection }: ShowMessageParams & ShownRejection): boolean {
    const [oldest] = this.attempts;
    if (!oldest || rejection?.method !== oldest.change.method) return false;
    this.attempts.delete(oldest);
    oldest.reject(new RequestError(message, INVALID_PARAMS, rejection));
    return true;
  }

  restore(connection: Connection): void {
    if (this.settings) connection.notify("qlueLs/changeSettings", this.settings);
    for (const backend of this.backends.values()) {
      const isDefault = backend.name === this.defaultBackend;
      connection.notify("qlueLs/addBackend", { ...backend, default: isDefault });
    }
    if (this.backends.size > 0 && this.defaultBackend === undefined) {
      connection.notify("sparqlLs/clearDefaultBackend", undefined);
    }
    for (const attempt of this.attempts) this.send(connection, attempt);
  }

  private send(connection: Connection, attempt: Attempt): void {
    connection.notify(attempt.change.method, attempt.change.params);
    connection.request("qlueLs/listBackends", undefined).then(
      (backends) => {
        if (this.attempts.delete(attempt))
          this.accept(attempt.change, backends as BackendSummary[]);
        attempt.resolve();
      },
      (error: unknown) => {
        // After a crash, `restore` sends it again.
        if (error instanceof WorkerError && error.reason === "crashed") return;
        this.attempts.delete(attempt);
        attempt.reject(error);
      },
    );
  }

  private accept({ method, params }: Change, backends: BackendSummary[]): void {
    if (method === "qlueLs/changeSettings") this.settings = params;
    if (method === "qlueLs/addBackend") this.backends.set(params.name, params);
    if (method === "sparqlLs/removeBackend") this.backends.delete(params.backendName);
    this.defaultBackend = backends.find((backend) => backend.default)?.name;
  }
}
