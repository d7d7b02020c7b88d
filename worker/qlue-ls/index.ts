// Stands in for the `qlue-ls` npm package, whose export names these are.
import {} from "vscode-languageserver/browser"; // See main.ts.
import { format } from "../core.js";
import { parseOrUndefined } from "../endpoint/error-text.js";
import { createServer } from "../lsp/server.js";
import { type Port, portTransport } from "../lsp/transport.js";
import { Adapter } from "./adapter.js";
import { withLiveLists } from "./completion.js";
import { bindFormatAndJump } from "./jump.js";
import { withVisibleOutcomes } from "./results.js";

export interface Server {
  /** Takes one JSON-RPC message. */
  receive(json: string): void;
}

/** Qlue-ls loads its WebAssembly here. */
export default function init(): Promise<void> {
  return Promise.resolve();
}

export function init_language_server(writer: WritableStreamDefaultWriter<string>): Server {
  const adapter = new Adapter();
  const port: Port = {
    onmessage: null,
    postMessage: (message) => void writer.write(JSON.stringify(adapter.toClient(message))),
  };
  const network = { fetch: fetch.bind(globalThis), WebSocket: globalThis.WebSocket };
  const session = createServer(portTransport(port), network);
  bindFormatAndJump(session);
  const { service } = session;
  service.complete = withLiveLists(service.complete);
  service.execute = withVisibleOutcomes(service.execute);
  session.connection.listen();

  return {
    receive(json) {
      // Text that is not JSON becomes null, which the server refuses as no message.
      const message = parseOrUndefined(json) ?? null;
      port.onmessage?.(new MessageEvent("message", { data: adapter.toServer(message) }));
    },
  };
}

/** Serves until the reader's stream ends. */
export async function listen(
  server: Server,
  reader: ReadableStreamDefaultReader<string>,
): Promise<void> {
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    server.receive(next.value);
  }
}

export function format_raw(text: string): string {
  return format(text);
}
