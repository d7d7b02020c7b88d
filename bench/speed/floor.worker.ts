// The least that a keystroke can cost: the real server, which parses the edit and runs no rule.
// It sends the diagnostics of the opened text again, so the list is as long as the real one.
import {} from "vscode-languageserver/browser";
import type { Diagnostic } from "vscode-languageserver";
import { slipsOf } from "../../worker/features/slips/index.js";
import { createServer } from "../../worker/lsp/server.js";
import { portTransport } from "../../worker/lsp/transport.js";

const findsFixes = location.pathname.includes("fixes");
const { service, connection } = createServer(portTransport(self), { fetch, WebSocket });
const { diagnose } = service;
let opened: Diagnostic[] | undefined;

service.diagnose = (document) => {
  if (document.faults.length > 0 && findsFixes) slipsOf(document);
  return (opened ??= diagnose(document));
};
connection.listen();
