/** The host's means of reaching an endpoint. */
export interface Network {
  fetch: typeof fetch;
  /** Absent on hosts without one, such as Node 20. */
  WebSocket?: typeof WebSocket;
}
