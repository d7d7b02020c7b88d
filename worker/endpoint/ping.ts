import type { Backend } from "../protocol.js";
import { exchange } from "./exchange.js";
import type { Network } from "./network.js";
import type { EndpointOperation } from "./operation.js";
import { healthCheckRequest } from "./request.js";

const PING_TIMEOUT_MS = 5000;

/** Whether the backend answers with a 2xx status in time. */
export async function ping(backend: Backend, network: Network): Promise<boolean> {
  const check = healthCheckRequest(backend);
  const controller = new AbortController();
  const { signal } = controller;
  const timer = setTimeout(() => controller.abort(), PING_TIMEOUT_MS);
  const query: EndpointOperation = {
    backend: { ...backend, requestMethod: backend.requestMethod ?? "GET" },
    text: "SELECT (1 AS ?ok) WHERE {}",
    form: "select",
    signal,
  };
  const { fetch } = network;
  try {
    return check
      ? (await fetch(check.url.href, { ...check.init, signal })).ok
      : await exchange(query, network, () => Promise.resolve(true));
  } catch {
    return false;
  } finally {
    clearTimeout(timer);
    controller.abort(); // The body is not needed.
  }
}
