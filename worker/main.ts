import { createConnection } from "vscode-languageserver/browser";
import { createServer } from "./server.js";
import { portTransport } from "./transport.js";

const { reader, writer } = portTransport(self);
const connection = createConnection(reader, writer);
createServer(connection, { fetch: (input, init) => fetch(input, init), WebSocket });
connection.listen();

// No JSON-RPC: some clients wait for this before they start, and the others ignore it.
self.postMessage({ type: "ready" });
