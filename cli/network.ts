// How the command reaches endpoints.
import { WebSocket } from "ws";
import { version } from "../package.json";
import type { Network } from "../worker/endpoint/network.js";

interface Dispatcher {
  dispatch(options: object, handler: unknown): unknown;
}

/** Where Node keeps the dispatcher of `fetch`, newest first. */
const DISPATCHER_KEYS = [2, 1].map((n) => Symbol.for(`undici.globalDispatcher.${n}`));

const nodesDispatcher = (): Dispatcher | undefined =>
  DISPATCHER_KEYS.map((key) => Reflect.get(globalThis, key) as Dispatcher).find(Boolean);

/** Node's `fetch` gives up after five minutes of silence, and a query may well think for longer. */
const patient: Dispatcher = {
  dispatch: (options, handler) =>
    nodesDispatcher()?.dispatch({ ...options, headersTimeout: 0, bodyTimeout: 0 }, handler),
};

/** Wikidata's policy asks for a User-Agent that names the program. A backend's own comes first. */
function fetchByName(...[input, init]: Parameters<typeof fetch>): Promise<Response> {
  const headers = new Headers(init?.headers);
  if (!headers.has("User-Agent")) {
    headers.set(
      "User-Agent",
      `sparql-ls/${version} (SPARQL language server) node/${process.versions.node}`,
    );
  }
  return fetch(input, { ...init, headers, ...(nodesDispatcher() && { dispatcher: patient }) });
}

export const network: Network = {
  fetch: fetchByName,
  // QLever is told to stop over a WebSocket, which Node 20 lacks.
  WebSocket: WebSocket as unknown as Network["WebSocket"],
};
