import { dialectOf } from "../dialects/index.js";
import { Body, ConnectionLost } from "./body.js";
import { canceled, EndpointError, httpError, timedOut } from "./errors.js";
import { MAX_ERROR_BYTES } from "./limits.js";
import type { Network } from "./network.js";
import type { EndpointOperation } from "./operation.js";
import { checkPause, notePause } from "./pauses.js";
import { fetchReply, mediaTypeOf } from "./redirects.js";
import { operationRequest } from "./request.js";
import { cancelOnServer } from "./server-cancel.js";
import { traceRequest, traceResponse } from "./trace.js";

/** A reply with a 2xx status, whose body has yet to prove that the operation succeeded. */
export interface Reply {
  response: Response;
  /** In lower case, without parameters. */
  mediaType: string;
  body: Body;
  /** Aborts with an `EndpointError` on a cancel or a timeout. */
  signal: AbortSignal;
}

/** A longer delay overflows, and the timer fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;
const ERROR_TEXT_WAIT_MS = 2000;
/** Virtuoso stops a second or two late, and then has yet to send what it found. */
const PARTIAL_RESULT_WAIT_MS = 5000;

function patienceMs({ backend, timeoutMs = 0, takesPartialResult }: EndpointOperation): number {
  const waits = takesPartialResult && dialectOf(backend.engine).timeoutStopsHalfway;
  return Math.min(timeoutMs + (waits ? PARTIAL_RESULT_WAIT_MS : 0), MAX_TIMER_MS);
}

/** Reads what more the endpoint has to say about a failure, without waiting long for it. */
export async function readErrorText(body: Body): Promise<void> {
  body.giveUpAfter(ERROR_TEXT_WAIT_MS);
  try {
    await body.readOn(MAX_ERROR_BYTES);
  } catch (error) {
    if (!(error instanceof ConnectionLost)) throw error;
  }
}

async function send(
  operation: EndpointOperation,
  network: Network,
  signal: AbortSignal,
): Promise<Reply> {
  const { trace } = operation;
  if (trace) traceRequest(trace, operationRequest(operation));
  const response = await fetchReply(operation, network, signal);
  signal.throwIfAborted();
  const body = new Body(response, signal, trace && traceResponse(trace, response));
  if (!response.ok) {
    await readErrorText(body);
    const error = httpError(operation, response, body.text(0, MAX_ERROR_BYTES));
    notePause(operation.backend, network, error);
    throw error;
  }
  return { response, mediaType: mediaTypeOf(response), body, signal };
}

/**
 * Sends the operation, once, and lets `read` take the reply. Every failure is an `EndpointError`,
 * and no connection or timer outlasts the call.
 */
export async function exchange<Result>(
  operation: EndpointOperation,
  network: Network,
  read: (reply: Reply) => Promise<Result>,
): Promise<Result> {
  if (operation.signal?.aborted) throw canceled(operation);
  checkPause(operation.backend, network);
  const controller = new AbortController();
  const stop = (reason: EndpointError): void => {
    if (controller.signal.aborted) return;
    controller.abort(reason);
    cancelOnServer(operation, network);
  };
  const cancel = (): void => stop(canceled(operation));
  operation.signal?.addEventListener("abort", cancel);
  const timer = operation.timeoutMs
    ? setTimeout(() => stop(timedOut(operation)), patienceMs(operation))
    : undefined;
  try {
    return await read(await send(operation, network, controller.signal));
  } catch (error) {
    controller.signal.throwIfAborted();
    if (error instanceof EndpointError) throw error;
    const reason = error instanceof Error ? error.message : String(error);
    const message = `The reply of ${operation.backend.name} could not be read: ${reason}.`;
    throw new EndpointError(message, { type: "Unknown", message });
  } finally {
    clearTimeout(timer);
    operation.signal?.removeEventListener("abort", cancel);
    controller.abort();
  }
}
