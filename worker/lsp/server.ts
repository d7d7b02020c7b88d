import * as v from "valibot";
import type { ClientCapabilities, ServerCapabilities } from "vscode-languageserver";
import { version } from "../../package.json";
import type { Network } from "../endpoint/network.js";
import { bindBackends } from "./backends.js";
import { bindCompletion } from "./completion.js";
import { bindExecution } from "./execute.js";
import { bindActions } from "./actions.js";
import { bindNavigation } from "./navigation.js";
import { bindDiagnostics } from "./diagnostics.js";
import { bindDocuments } from "./documents.js";
import { bindFormatting } from "./formatting.js";
import { type Connection, Session } from "./session.js";
import { bindSettings, configure } from "./settings.js";

/** Binds the methods of one area and returns the capabilities that they add, if any. */
type Binder = (session: Session) => ServerCapabilities | void;

const binders: Binder[] = [
  bindDocuments,
  bindDiagnostics,
  bindActions,
  bindNavigation,
  bindFormatting,
  bindSettings,
  bindBackends,
  bindExecution,
  bindCompletion,
];

const initializeParams = v.object({
  capabilities: v.nullish(
    v.custom<ClientCapabilities>((value) => typeof value === "object", "expected an object"),
    {},
  ),
  initializationOptions: v.optional(v.unknown()),
});

/** Binds every feature to `connection`. The caller starts it with `connection.listen()`. */
export function createServer(connection: Connection, network: Network): Session {
  const session = new Session(connection, network);
  const capabilities: ServerCapabilities = { positionEncoding: "utf-16" };
  for (const bind of binders) Object.assign(capabilities, bind(session));

  session.onRequest("initialize", initializeParams, (params) => {
    session.client = params.capabilities;
    session.reportRejection("initializationOptions", () => {
      configure(session, params.initializationOptions);
    });
    return { capabilities, serverInfo: { name: "sparql-ls", version } };
  });
  return session;
}
