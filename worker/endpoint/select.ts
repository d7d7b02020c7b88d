import { dialectOf } from "../dialects/index.js";
import type { Backend, Row } from "../protocol.js";
import { formatError } from "./errors.js";
import type { Network } from "./network.js";
import { type EndpointOperation, randomId } from "./operation.js";
import { collectQuery } from "./query.js";

export interface SelectOptions {
  signal?: AbortSignal;
  accessToken?: string;
  timeoutMs?: number;
  /** Reading stops after this many rows. */
  maxRows?: number;
}

/** The answers of `selectRows` that are known to lack something. */
export const cutAnswers = new WeakSet<readonly Row[]>();

/** The rows of a SELECT that the server asks for itself. Fails with an `EndpointError`. */
export async function selectRows(
  backend: Backend,
  text: string,
  { maxRows = Infinity, ...options }: SelectOptions,
  network: Network,
): Promise<Row[]> {
  const window = { offset: 0, size: maxRows };
  const operation: EndpointOperation = { ...options, backend, text, form: "select", window };
  // A cancel ends it in time, whereas QLever refuses a timeout above its own limit.
  if (dialectOf(backend.engine).cancel) {
    operation.queryId = randomId();
    operation.isTimeoutLocal = true;
  }
  const answer = await collectQuery(operation, network);
  if (!("results" in answer))
    throw formatError(operation, `${backend.name} answered with a boolean instead of rows.`);
  const rows = answer.results.bindings;
  const cut = answer.meta?.message;
  if (cut && rows.length === 0) throw formatError(operation, cut);
  if (cut) cutAnswers.add(rows);
  return rows;
}
