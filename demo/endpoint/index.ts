import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { startStore } from "./engine.js";
import { sparqlHandler } from "./handler.js";

export interface EndpointOptions {
  /** Turtle, or TriG for named graphs. */
  turtle?: string;
  /** Origins whose pages may use the endpoint, or `"*"`. None by default. */
  origins?: string[];
  timeLimitMs?: number;
}

export interface RunningEndpoint {
  url: string;
  /** For watching requests: `server.on("request", ...)`. */
  server: Server;
  close(): Promise<void>;
}

/** Serves Oxigraph on a free loopback port. */
export async function startEndpoint(options: EndpointOptions = {}): Promise<RunningEndpoint> {
  const source = { name: "turtle", content: options.turtle ?? "", format: "application/trig" };
  const { store } = await startStore([source], options.timeLimitMs);
  const server = createServer(sparqlHandler(store, options.origins)).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/sparql`,
    server,
    async close() {
      server.close();
      server.closeAllConnections();
      await store.close();
    },
  };
}
