// Apart from transport.ts, because `/browser` resolves only in a browser build.
import { createMessageConnection, type MessageConnection } from "vscode-jsonrpc/browser";
import { type Port, portTransport } from "./transport.js";

export function portConnection(port: Port): MessageConnection {
  const { reader, writer } = portTransport(port);
  const connection = createMessageConnection(reader, writer);
  // There is no process to end: whoever started the worker terminates it.
  connection.onRequest("shutdown", () => null);
  return connection;
}
