import type { ExecuteErrorData } from "../worker/protocol.js";

/** The server refused a request or a change. `code` is the JSON-RPC error code. */
export class RequestError extends Error {
  override name = "RequestError";

  constructor(
    message: string,
    readonly code: number,
    readonly data?: unknown,
  ) {
    super(message);
  }
}

/** A query or update failed. `data.type` tells how. */
export class ExecutionError extends RequestError {
  override name = "ExecutionError";
  declare readonly data: ExecuteErrorData;
}

/** No answer can come: the worker `crashed` and restarts, has `failed` for good, or is `disposed`. */
export class WorkerError extends Error {
  override name = "WorkerError";

  constructor(
    message: string,
    readonly reason: "crashed" | "failed" | "disposed",
  ) {
    super(message);
  }
}
