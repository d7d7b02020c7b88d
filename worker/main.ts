import { portConnection } from "./lsp/port-connection.js";
import { createServer } from "./lsp/server.js";

const connection = portConnection(self);
createServer(connection, { fetch: (input, init) => fetch(input, init), WebSocket });
connection.listen();

// No JSON-RPC: some clients wait for this before they start, and the others ignore it.
self.postMessage({ type: "ready" });
