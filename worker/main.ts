// Gives the library its timers. Without the braces, the import would stay in the published types.
import {} from "vscode-languageserver/browser";
import type { Network } from "./endpoint/network.js";
import { createServer } from "./lsp/server.js";
import { portTransport } from "./lsp/transport.js";

const network: Network = { fetch: (input, init) => fetch(input, init), WebSocket };
createServer(portTransport(self), network).connection.listen();

// No JSON-RPC: some clients wait for this before they start, and the others ignore it.
self.postMessage({ type: "ready" });
