import { PassThrough } from "node:stream";
import { createConnection, MessageType, type WatchDog } from "vscode-languageserver";
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { configure } from "../worker/handlers/settings.js";
import { createServer } from "../worker/server.js";
import { loadConfiguration } from "./configuration.js";
import { causeOf, warn } from "./failure.js";

/** How long answers that are under way, or a query that is still running, can delay the exit. */
const GRACE_MS = 1000;

// The library's own watchdog exits at once, which loses the answers that are not yet written.
function endGently(): void {
  process.stdin.destroy();
  setTimeout(() => process.exit(), GRACE_MS).unref();
}

/** Speaks LSP on standard input and output until the client says `exit` or goes away. */
export function runServer(configurationFile: string | undefined): void {
  const watchDog: WatchDog = { shutdownReceived: false, initialize() {}, exit: endGently };
  // The connection would close with the input, while it may still have requests to answer.
  const reader = new StreamMessageReader(process.stdin.pipe(new PassThrough(), { end: false }));
  const writer = new StreamMessageWriter(process.stdout);
  const connection = createConnection(
    (logger) => createProtocolConnection(reader, writer, logger),
    watchDog,
  );
  const session = createServer(connection, { fetch, WebSocket: globalThis.WebSocket });

  try {
    const { settings, backends } = loadConfiguration(configurationFile);
    configure(session, { ...settings, backends });
  } catch (error) {
    // An editor hides why a server has died, so it is more use alive.
    const message = `${causeOf(error)}. The default settings are used`;
    warn(message);
    connection.onInitialized(() => session.showMessage(MessageType.Error, message));
  }
  process.stdin.on("end", endGently);
  process.on("exit", () => (process.exitCode = watchDog.shutdownReceived ? 0 : 1));
  connection.listen();
}
