import type {
  ExecuteOptions,
  ExecuteParams,
  ExecuteResult,
  PartialResult,
  ResultMeta,
  Row,
  ServerNotifications,
  Trace,
  UpdateOutcome,
} from "../worker/protocol.js";

/** The text of an operation, or an open document. */
export type Operation = string | { uri: string };

export interface StreamOptions extends Omit<ExecuteOptions, "lazy" | "trace" | "jsonRows"> {
  signal?: AbortSignal;
  /** Hears of the HTTP request, the response and the start of its body, also if the operation fails. */
  onTrace?: (trace: Trace) => void;
}

/** A table is `header`, any number of `rows`, then `end`. ASK and updates are one event each. */
export type ResultEvent =
  | { type: "header"; vars: string[] }
  | { type: "rows"; rows: Row[] }
  | { type: "end"; meta: ResultMeta; timeMs: number }
  | { type: "boolean"; value: boolean; timeMs: number }
  | { type: "update"; outcomes: UpdateOutcome[] };

interface ResultSource {
  executeOperation(params: ExecuteParams, signal: AbortSignal): Promise<ExecuteResult>;
  onNotification<Method extends "qlueLs/partialResult" | "sparqlLs/trace">(
    method: Method,
    listener: (params: ServerNotifications[Method]) => void,
  ): () => void;
  notify(method: "sparqlLs/acknowledge", params: { queryId: string }): void;
}

const DEFAULT_PENDING_BATCHES = 4;

/** Unique across pages, since QLever cancels by it. `randomUUID` would need a secure context. */
function newQueryId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (n) => n.toString(36)).join("-");
}

function lastEvent(response: ExecuteResult, meta: ResultMeta | undefined): ResultEvent {
  if ("updateResult" in response) return { type: "update", outcomes: response.updateResult };
  const { result, timeMs } = response.queryResult;
  if (result && "boolean" in result) return { type: "boolean", value: result.boolean, timeMs };
  if (!meta) throw new Error("The worker ended a result without its meta chunk");
  return { type: "end", meta, timeMs };
}

export async function* streamResults(
  client: ResultSource,
  operation: Operation,
  { signal, onTrace, ...options }: StreamOptions,
): AsyncGenerator<ResultEvent, void> {
  const queryId = options.queryId ?? newQueryId();
  const left = new AbortController();
  const chunks: PartialResult[] = [];
  let wake = (): void => {};
  let settled = false;
  let meta: ResultMeta | undefined;

  const response = client.executeOperation(
    {
      ...options,
      ...(typeof operation === "string"
        ? { query: operation }
        : { textDocument: { uri: operation.uri } }),
      queryId,
      lazy: true,
      jsonRows: true,
      ...(onTrace && { trace: true }),
      maxPendingBatches: options.maxPendingBatches ?? DEFAULT_PENDING_BATCHES,
    },
    signal ? AbortSignal.any([signal, left.signal]) : left.signal,
  );
  const stopListening = client.onNotification("qlueLs/partialResult", (chunk) => {
    if (chunk.queryId !== queryId) return;
    chunks.push(chunk);
    wake();
  });
  const stopTracing = client.onNotification("sparqlLs/trace", ({ queryId: id, ...trace }) => {
    if (id === queryId) onTrace?.(trace);
  });
  const settle = (): void => {
    stopTracing();
    stopListening();
    settled = true;
    wake();
  };
  response.then(settle, settle);

  try {
    // A failure waits for the rows that came before it. An abort does not.
    while (!settled || chunks.length > 0) {
      signal?.throwIfAborted();
      const chunk = chunks.shift();
      if (!chunk) await new Promise<void>((resolve) => (wake = resolve));
      else if ("header" in chunk) yield { type: "header", vars: chunk.header.head.vars };
      else if ("meta" in chunk) meta = chunk.meta;
      else {
        yield { type: "rows", rows: chunk.bindings };
        if (!settled) client.notify("sparqlLs/acknowledge", { queryId });
      }
    }
    signal?.throwIfAborted();
    yield lastEvent(await response, meta);
  } finally {
    left.abort();
  }
}
