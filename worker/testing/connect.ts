import { PassThrough } from "node:stream";
import { onTestFinished } from "vitest";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-jsonrpc/node";
import { createServer } from "../lsp/server.js";

/** The real server over in-memory streams, initialised, and closed when the test ends. */
export async function connect({
  capabilities = {},
  initializationOptions = undefined,
  network = { fetch },
  asksForTerms = false,
} = {}) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  const transport = { reader: new StreamMessageReader(up), writer: new StreamMessageWriter(down) };
  const session = createServer(transport, network);
  // Its requests come after a pause, so they would reach other tests' endpoints now and then.
  if (!asksForTerms) session.service.watchTerms = () => Promise.resolve(false);
  session.connection.listen();

  const client = createMessageConnection(
    new StreamMessageReader(down),
    new StreamMessageWriter(up),
  );
  const notifications = [];
  client.onNotification((method, params) => void notifications.push({ method, params }));
  client.listen();
  onTestFinished(() => client.dispose());

  const initialized = await client.sendRequest("initialize", {
    processId: null,
    rootUri: null,
    capabilities,
    initializationOptions,
  });
  await client.sendNotification("initialized", {});

  return {
    client,
    session,
    initialized,
    request: (method, ...rest) => client.sendRequest(method, ...rest),
    notify: (method, params) => client.sendNotification(method, params),
    /** The params of each notification with this method so far. */
    received: (method) => notifications.filter((n) => n.method === method).map((n) => n.params),
    async open(text, uri = "file:///query.rq") {
      const textDocument = { uri, languageId: "sparql", version: 1, text };
      await client.sendNotification("textDocument/didOpen", { textDocument });
      return { uri };
    },
  };
}
