import * as v from "valibot";
import * as lsp from "vscode-languageserver";
import { version } from "../../package.json";
import type { Network } from "../endpoint/network.js";
import { isRecord } from "../validation.js";
import { bindActions } from "./actions.js";
import { bindBackends } from "./backends.js";
import type { Declared } from "./capabilities.js";
import { bindCommands } from "./commands.js";
import { bindCompletion } from "./completion.js";
import { bindDiagnostics } from "./diagnostics.js";
import { bindDocuments } from "./documents.js";
import { bindExecution } from "./execute.js";
import { bindExplanation } from "./explain.js";
import { bindFormatting } from "./formatting.js";
import { bindNavigation } from "./navigation.js";
import { type Offer, Session } from "./session.js";
import { bindSettings, configure } from "./settings.js";
import type { Transport } from "./transport.js";

/** Binds the methods of one area and returns the capabilities that they add, if any. */
type Binder = (session: Session) => Offer | void;

const binders: Binder[] = [
  bindCommands,
  bindDocuments,
  bindDiagnostics,
  bindActions,
  bindNavigation,
  bindFormatting,
  bindSettings,
  bindBackends,
  bindExecution,
  bindExplanation,
  bindCompletion,
];

const initializeParams = v.object({
  capabilities: v.nullish(
    v.custom<lsp.ClientCapabilities>((value) => typeof value === "object", "expected an object"),
    {},
  ),
  initializationOptions: v.optional(v.unknown()),
});

/** Params may be absent, null or the first of a list. The library would refuse most of these. */
const lenientParams: lsp.MessageStrategy = {
  handleMessage(message, next) {
    const { method, params } = message as lsp.NotificationMessage;
    if (method === undefined || isRecord(params)) return next(message);
    const first: unknown = Array.isArray(params) ? params[0] : params;
    return next({ ...message, params: Array.isArray(first) ? {} : (first ?? {}) } as lsp.Message);
  },
};

function merged(offers: Offer[], declared: Declared): lsp.ServerCapabilities {
  const parts = offers.map((offer) => (typeof offer === "function" ? offer(declared) : offer));
  const all: lsp.ServerCapabilities = { positionEncoding: "utf-16" };
  Object.assign(all, ...parts);
  const commands = parts.flatMap((part) => part.executeCommandProvider?.commands ?? []);
  return commands.length > 0 ? { ...all, executeCommandProvider: { commands } } : all;
}

/**
 * Binds every feature to a new connection, which the caller starts with `connection.listen()`.
 * Without a `watchDog`, `exit` does nothing: whoever starts a worker terminates it.
 */
export function createServer(
  { reader, writer }: Transport,
  network: Network,
  watchDog: lsp.WatchDog = { shutdownReceived: false, initialize() {}, exit() {} },
  moreBinders: Binder[] = [],
): Session {
  // With its logger, the library would answer stray messages with `window/logMessage`.
  const connection = lsp.createConnection(
    () =>
      lsp.createProtocolConnection(reader, writer, lsp.NullLogger, {
        messageStrategy: lenientParams,
      }),
    watchDog,
  );
  const session = new Session(connection, network);
  const offers = [...binders, ...moreBinders].map((bind) => bind(session) ?? {});

  // This replaces the library's handler, which throws if `capabilities` is absent.
  session.onRequest(lsp.InitializeRequest.type, initializeParams, (params) => {
    session.client = params.capabilities;
    session.reportRejection("initializationOptions", () => {
      configure(session, params.initializationOptions);
    });
    const capabilities = merged(offers, session.declared);
    return { capabilities, serverInfo: { name: "sparql-ls", version } };
  });
  return session;
}
