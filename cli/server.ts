import { PassThrough, Writable } from "node:stream";
// Not from vscode-languageserver/node: loading it with --clientProcessId starts a timer for good.
import { StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import { MessageType } from "vscode-languageserver";
import { bindIdleReopen } from "../worker/lsp/commands.js";
import { configure } from "../worker/lsp/settings.js";
import { createServer } from "../worker/lsp/server.js";
import { notJson } from "../worker/lsp/transport.js";
import { loadConfiguration } from "./configuration.js";
import { explainFailure, warn } from "./failure.js";
import { network } from "./network.js";

/** How long answers that are under way, or a query that is still running, can delay the exit. */
const GRACE_MS = 1000;

// Exiting at once would lose the answers that are not yet written.
function endGently(): void {
  process.stdin.destroy();
  setTimeout(() => process.exit(), GRACE_MS).unref();
}

/** Once its output is closed, the library rejects or throws wherever a message is sent. */
function unfailingOutput(): Writable {
  return new Writable({
    write(chunk: Buffer, _encoding, done) {
      process.stdout.write(chunk, (error) => {
        if (error) endGently();
        done();
      });
    },
  });
}

/** Speaks LSP on standard input and output until the client says `exit` or goes away. */
export function runServer(configurationFile: string | undefined): void {
  // The connection would close with the input, while it may still have requests to answer.
  const input = process.stdin.pipe(new PassThrough(), { end: false });
  const reader = new StreamMessageReader(input);
  const writer = new StreamMessageWriter(unfailingOutput());
  // The library only drops such a message, and its sender would wait for ever.
  reader.onError((error) => {
    if (error instanceof SyntaxError) void writer.write(notJson(error));
    else warn(`a message was dropped: ${error.message}`);
  });
  const watchDog = { shutdownReceived: false, initialize() {}, exit: endGently };
  const session = createServer({ reader, writer }, network, watchDog, [bindIdleReopen]);

  try {
    const { settings, backends } = loadConfiguration(configurationFile);
    configure(session, { ...settings, backends });
  } catch (error) {
    // An editor hides why a server has died, so it is more use alive.
    const message = `${explainFailure(error)}. The default settings are used`;
    warn(message);
    session.connection.onInitialized(() => session.showMessage(MessageType.Error, message));
  }

  process.stdin.on("end", endGently);
  process.on("exit", () => (process.exitCode = watchDog.shutdownReceived ? 0 : 1));
  session.connection.listen();
}
