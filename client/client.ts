import type {
  ApplyWorkspaceEditParams,
  InitializeResult,
  MessageType,
  PublishDiagnosticsParams,
  ServerCapabilities,
  ShowMessageParams,
  WorkspaceEdit,
} from "vscode-languageserver-protocol";
import { createShortener, type Shortener } from "../worker/curie.js";
import { readJsonRows } from "../worker/json-rows.js";
import type {
  Backend,
  BackendInput,
  BackendSummary,
  ExecuteParams,
  ExecuteResult,
  ExplainOptions,
  Explanation,
  JumpParams,
  JumpResult,
  OperationType,
  ParseTreeResult,
  Requests,
  Row,
  ServerNotifications,
  Settings,
  SettingsInput,
} from "../worker/protocol.js";
import { capabilities } from "./capabilities.js";
import { AcceptedConfiguration, type Change } from "./configuration.js";
import type { Connection } from "./connection.js";
import { Documents, newDocumentUri } from "./documents.js";
import { ExecutionError, RequestError, WorkerError } from "./errors.js";
import { Listeners } from "./listeners.js";
import { type Operation, type ResultEvent, streamResults, type StreamOptions } from "./results.js";
import { type ClientStatus, Supervisor, type WorkerOptions } from "./supervisor.js";

export interface ClientOptions extends WorkerOptions {
  backends?: BackendInput[];
  settings?: SettingsInput;
}

export interface ClientEvents {
  status: ClientStatus;
  /** Something to tell the user. Without a listener, errors and warnings go to the console. */
  message: ShowMessageParams;
}

/** A document that no editor holds. */
export interface OpenDocument {
  readonly uri: string;
  setText(text: string): void;
  close(): void;
}

interface KnownNotifications extends ServerNotifications, Record<string, unknown> {
  "textDocument/publishDiagnostics": PublishDiagnosticsParams;
}

const ERROR: typeof MessageType.Error = 1;
const WARNING: typeof MessageType.Warning = 2;

/** One worker, shared by any number of editors and queries. */
export class SparqlClient {
  /** Settles once the worker has first answered. Nothing has to wait for it. */
  readonly ready: Promise<ServerCapabilities>;
  private currentStatus: ClientStatus = "running";
  private settleReady!: { resolve(value: ServerCapabilities): void; reject(error: Error): void };
  private readonly events = new Listeners<ClientEvents>();
  private shorten: Shortener = () => null;
  private readonly notifications = new Listeners<KnownNotifications>();
  private readonly editHandlers = new Set<(edit: WorkspaceEdit) => boolean>();
  private readonly documents = new Documents();
  private readonly configuration = new AcceptedConfiguration();
  private readonly supervisor: Supervisor;

  constructor({ backends = [], settings, ...workerOptions }: ClientOptions = {}) {
    this.ready = new Promise((resolve, reject) => (this.settleReady = { resolve, reject }));
    // A failure to start is also reported as a message, so nobody is obliged to await this.
    this.ready.catch(() => {});
    this.supervisor = new Supervisor(workerOptions, {
      setUp: (connection) => this.setUp(connection),
      status: (status, error) => this.setStatus(status, error),
      notification: (method, params) => this.receive(method, params),
      request: (method, params) => this.answer(method, params),
    });

    const report = (error: Error): void => {
      if (!(error instanceof WorkerError)) this.show({ type: ERROR, message: error.message });
    };
    if (settings) this.changeSettings(settings).catch(report);
    for (const backend of backends) this.addBackend(backend).catch(report);
  }

  get status(): ClientStatus {
    return this.currentStatus;
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof ClientEvents>(
    name: Name,
    listener: (value: ClientEvents[Name]) => void,
  ): () => void {
    return this.events.add(name, listener);
  }

  /** Ends the worker and its queries, and rejects what was pending. */
  dispose(): void {
    this.supervisor.dispose();
    for (const held of [this.events, this.notifications, this.editHandlers, this.documents]) {
      held.clear();
    }
  }

  /** Adds a backend, or replaces the one of that name. */
  addBackend(backend: BackendInput): Promise<void> {
    return this.change({ method: "qlueLs/addBackend", params: backend });
  }

  removeBackend(backendName: string): Promise<void> {
    return this.change({ method: "sparqlLs/removeBackend", params: { backendName } });
  }

  updateDefaultBackend(backendName: string): Promise<void> {
    return this.change({ method: "qlueLs/updateDefaultBackend", params: { backendName } });
  }

  /** Editors and queries use no backend that is not named, until a default is set again. */
  clearDefaultBackend(): Promise<void> {
    return this.change({ method: "sparqlLs/clearDefaultBackend", params: undefined });
  }

  /** The named backend, or the default one. */
  getBackend(backend?: string): Promise<Backend> {
    return this.call("qlueLs/getBackend", { backend });
  }

  listBackends(): Promise<BackendSummary[]> {
    return this.call("qlueLs/listBackends", undefined);
  }

  async pingBackend(backendName?: string): Promise<boolean> {
    return (await this.call("qlueLs/pingBackend", { backendName })).available;
  }

  defaultSettings(): Promise<Settings> {
    return this.call("qlueLs/defaultSettings", undefined);
  }

  /** Replaces the settings: what is omitted returns to its default. */
  changeSettings(settings: SettingsInput): Promise<void> {
    return this.change({ method: "qlueLs/changeSettings", params: settings });
  }

  /**
   * Runs an operation once iteration starts, and reads the endpoint no faster than the loop runs.
   * Leaving the loop cancels it; so does `signal`, whose reason is then thrown.
   */
  execute(operation: Operation, options: StreamOptions = {}): AsyncGenerator<ResultEvent, void> {
    return streamResults(this, operation, options);
  }

  /** Like `execute`, but yields only the rows. That the endpoint cut them is a `message` event. */
  async *rows(operation: Operation, options: StreamOptions = {}): AsyncGenerator<Row, void> {
    for await (const event of this.execute(operation, options)) {
      if (event.type === "end" && event.meta.message) {
        this.show({ type: WARNING, message: `The result may be cut. ${event.meta.message}` });
      }
      if (event.type !== "rows") continue;
      for (const row of event.rows) {
        options.signal?.throwIfAborted();
        yield row;
      }
    }
  }

  /** Runs an operation and, unless it is `lazy`, answers with the whole result. */
  executeOperation(params: ExecuteParams, signal?: AbortSignal): Promise<ExecuteResult> {
    return this.callEndpoint("qlueLs/executeOperation", params, signal);
  }

  /** Finds out why a query has no solutions, and how many each of its patterns leaves. */
  explain(
    operation: Operation,
    { signal, ...options }: ExplainOptions & { signal?: AbortSignal } = {},
  ): Promise<Explanation> {
    const source =
      typeof operation === "string" ? { query: operation } : { textDocument: operation };
    return this.callEndpoint("sparqlLs/explain", { ...options, ...source }, signal);
  }

  cancelQuery(queryId: string): void {
    this.notify("qlueLs/cancelQuery", { queryId });
  }

  openDocument(text: string, uri = newDocumentUri()): OpenDocument {
    let version = 0;
    this.notify("textDocument/didOpen", {
      textDocument: { uri, languageId: "sparql", version, text },
    });
    return {
      uri,
      setText: (text) => {
        const textDocument = { uri, version: ++version };
        this.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
      },
      close: () => this.notify("textDocument/didClose", { textDocument: { uri } }),
    };
  }

  parseTree(uri: string, options: { skipTrivia?: boolean } = {}): Promise<ParseTreeResult> {
    return this.call("qlueLs/parseTree", { ...options, textDocument: { uri } });
  }

  async identifyOperationType(uri: string): Promise<OperationType> {
    const params = { textDocument: { uri } };
    return (await this.call("qlueLs/identifyOperationType", params)).operationType;
  }

  jump(params: JumpParams): Promise<JumpResult | null> {
    return this.call("qlueLs/jump", params);
  }

  /** Sends any LSP request. Aborting `signal` cancels it. */
  request<Result>(method: string, params?: unknown, signal?: AbortSignal): Promise<Result> {
    const { current } = this.supervisor;
    if (current instanceof WorkerError) return Promise.reject(current);
    return current.request(method, params, signal) as Promise<Result>;
  }

  /** Sends any LSP notification. Documents that are opened this way survive a restart too. */
  notify(method: string, params?: unknown): void {
    const { current } = this.supervisor;
    if (current instanceof WorkerError) return;
    this.documents.record(method, params);
    current.notify(method, params);
  }

  /** Returns a function that removes the listener. */
  onNotification<Method extends string>(
    method: Method,
    listener: (params: KnownNotifications[Method]) => void,
  ): () => void {
    return this.notifications.add(method, listener);
  }

  /** Offers each `workspace/applyEdit` to `apply`, which returns whether it applied the edit. */
  onEdit(apply: (edit: WorkspaceEdit) => boolean): () => void {
    this.editHandlers.add(apply);
    return () => void this.editHandlers.delete(apply);
  }

  private call<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
    signal?: AbortSignal,
  ): Promise<Requests[Method]["result"]> {
    return this.request(method, params, signal);
  }

  private async callEndpoint<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
    signal?: AbortSignal,
  ): Promise<Requests[Method]["result"]> {
    try {
      return await this.call(method, params, signal);
    } catch (error) {
      if (!(error instanceof RequestError && error.data)) throw error;
      throw new ExecutionError(error.message, error.code, error.data);
    }
  }

  private change(change: Change): Promise<void> {
    const { current } = this.supervisor;
    if (current instanceof WorkerError) return Promise.reject(current);
    return this.configuration.change(current, change);
  }

  // The worker handles messages in order, so nothing waits for the answer to `initialize`.
  private setUp(connection: Connection): void {
    const clientInfo = { name: "sparql-ls" };
    connection
      .request("initialize", { processId: null, rootUri: null, clientInfo, capabilities })
      .then((result) => {
        this.settleReady.resolve((result as InitializeResult).capabilities);
        if (this.status === "restarting") this.setStatus("running");
      })
      // The supervisor reports a worker that dies this early.
      .catch(() => {});
    connection.notify("initialized", {});
    this.configuration.restore(connection);
    this.documents.restore(connection);
  }

  private setStatus(status: ClientStatus, error?: WorkerError): void {
    const { current } = this.supervisor;
    if (current instanceof WorkerError) this.settleReady.reject(current);
    this.currentStatus = status;
    this.events.emit("status", status);
    if (error) this.show({ type: ERROR, message: error.message });
  }

  private receive(method: string, params: unknown): void {
    this.notifications.emit(method, params);
    if (method === "sparqlLs/jsonRows") {
      const { json, prefixes, queryId } = params as ServerNotifications[typeof method];
      if (prefixes) this.shorten = createShortener(prefixes);
      const bindings = readJsonRows(json, this.shorten);
      this.notifications.emit("qlueLs/partialResult", { bindings, queryId });
    }
    if (method !== "window/showMessage") return;
    const shown = params as ShowMessageParams;
    if (!this.configuration.takeRejection(shown)) this.show(shown);
  }

  private answer(method: string, params: unknown): unknown {
    if (method !== "workspace/applyEdit") return undefined;
    const { edit } = params as ApplyWorkspaceEditParams;
    return { applied: [...this.editHandlers].some((apply) => apply(edit)) };
  }

  private show(shown: ShowMessageParams): void {
    if (this.events.emit("message", shown)) return;
    if (shown.type === ERROR) console.error(`sparql-ls: ${shown.message}`);
    if (shown.type === WARNING) console.warn(`sparql-ls: ${shown.message}`);
  }
}

/** Starts the worker. The client can be used at once. */
export function createClient(options?: ClientOptions): SparqlClient {
  return new SparqlClient(options);
}
