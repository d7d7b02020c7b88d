import { dialectOf } from "../dialects/index.js";
import type { Network } from "./network.js";
import type { EndpointOperation } from "./operation.js";
import { urlBelow } from "./request.js";

const SOCKET_LIFETIME_MS = 2000;

/** Asks the engine to stop computing, which a dropped HTTP connection does not make it do. */
export function cancelOnServer(
  { backend, queryId }: EndpointOperation,
  { WebSocket }: Network,
): void {
  const { cancel } = dialectOf(backend.engine);
  if (!cancel || !queryId || !WebSocket) return;
  let socket: WebSocket;
  try {
    socket = new WebSocket(urlBelow(backend, cancel.path + queryId).href.replace(/^http/, "ws"));
  } catch {
    return; // Blocked as mixed content, and then so was the query.
  }
  const timer = setTimeout(() => socket.close(), SOCKET_LIFETIME_MS);
  socket.onopen = () => socket.send(cancel.message);
  // A cancel that overtook its query is ignored. A progress report shows that it has arrived.
  socket.onmessage = () => {
    socket.onmessage = null;
    socket.send(cancel.message);
  };
  socket.onerror = () => {}; // Nobody waits for the outcome.
  socket.onclose = () => clearTimeout(timer);
}
