// An endpoint that asks to be left alone is sent nothing: Wikidata bans for a day who goes on.
import type { Backend, ExecuteErrorData } from "../protocol.js";
import { EndpointError, waitAdvice } from "./errors.js";
import type { Network } from "./network.js";
import { urlBelow } from "./request.js";

interface Pause {
  until: number;
  data: Extract<ExecuteErrorData, { type: "Http" }>;
}

const pausesByNetwork = new WeakMap<Network, Map<string, Pause>>();

/** Backends that differ only in name or parameters are one client to their endpoint. */
const keyOf = (backend: Backend): string => urlBelow(backend, "").href;

export function pauseOf(backend: Backend, network: Network): Pause | undefined {
  const pause = pausesByNetwork.get(network)?.get(keyOf(backend));
  return pause && Date.now() < pause.until ? pause : undefined;
}

/** Starts the pause that `cause` asks for, if any. It never shortens one. */
export function notePause(backend: Backend, network: Network, cause: EndpointError): void {
  const { retryAfterMs, data } = cause;
  if (!retryAfterMs || data.type !== "Http") return;
  const until = Date.now() + retryAfterMs;
  if (until <= (pauseOf(backend, network)?.until ?? 0)) return;
  const pauses = pausesByNetwork.get(network) ?? new Map<string, Pause>();
  pausesByNetwork.set(network, pauses.set(keyOf(backend), { until, data }));
}

/** Throws during a pause, with the status of the reply that began it. */
export function checkPause(backend: Backend, network: Network): void {
  const pause = pauseOf(backend, network);
  if (!pause) return;
  const { status, statusText, body } = pause.data;
  const message = `Nothing was sent: ${backend.name} has asked for a pause, with status ${status}.\n${waitAdvice(pause.until - Date.now())}`;
  throw new EndpointError(message, { type: "Http", status, statusText, body });
}
