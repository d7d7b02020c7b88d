import type { Diagnostic, ServerCapabilities } from "vscode-languageserver";
import { MessageType } from "vscode-languageserver";
import { automaticPrefixEdits } from "../features/automatic-prefixes/index.js";
import { diagnose } from "../features/diagnostics/index.js";
import { WithdrawnPrefixes } from "../features/automatic-prefixes/withdrawn.js";
import type { SparqlDocument } from "../syntax/document.js";
import { documentParams } from "./params.js";
import type { Session } from "./session.js";

/** After a slower run, the keystrokes that have queued up meanwhile are applied before the next. */
const SLOW_RUN_MS = 10;

export function bindDiagnostics(session: Session): ServerCapabilities {
  const { connection } = session;
  const stale = new Set<string>();
  /** Versions for which an automatic edit was sent. Each gets one, however often it is pulled. */
  const edited = new WeakSet<SparqlDocument>();
  const withdrawnByUri = new Map<string, WithdrawnPrefixes>();
  let clientPulls = false;
  let wasSlow = false;

  function editPrefixes(document: SparqlDocument): void {
    const { workspace } = session.client;
    if (!workspace?.applyEdit || !workspace.workspaceEdit?.documentChanges || edited.has(document))
      return;
    const withdrawn = withdrawnByUri.get(document.uri) ?? new WithdrawnPrefixes();
    withdrawnByUri.set(document.uri, withdrawn);
    withdrawn.follow(document);
    const { backends, settings } = session;
    const edits = automaticPrefixEdits(document, backends.current, settings, withdrawn);
    if (edits.length === 0) return;
    edited.add(document);
    const { uri, version, lines } = document;
    const change = {
      textDocument: { uri, version },
      edits: edits.map((edit) => lines.textEdit(edit)),
    };
    // A client refuses the edit when its text has moved on; the next version gets a new one.
    connection
      .sendRequest("workspace/applyEdit", {
        label: "Update prefixes",
        edit: { documentChanges: [change] },
      })
      .catch(() => undefined);
  }

  function examine(document: SparqlDocument): Diagnostic[] {
    editPrefixes(document);
    return diagnose(document, {
      backend: session.backends.current,
      severities: session.settings.diagnostics,
      onRuleFailure: (error) =>
        void connection.sendNotification("window/logMessage", {
          type: MessageType.Error,
          message: `A diagnostic rule failed: ${String(error)}`,
        }),
    });
  }

  function publish(): void {
    const startedAt = performance.now();
    const uris = clientPulls ? [] : [...stale];
    stale.clear();
    for (const uri of uris) {
      const document = session.documents.get(uri);
      const diagnostics = document ? examine(document) : [];
      void connection.sendNotification("textDocument/publishDiagnostics", {
        uri,
        version: document?.version,
        diagnostics,
      });
    }
    wasSlow = performance.now() - startedAt > SLOW_RUN_MS;
  }

  function invalidate(uri: string): void {
    if (!session.documents.has(uri)) withdrawnByUri.delete(uri);
    if (clientPulls) return;
    if (stale.size === 0) (wasSlow ? setTimeout : queueMicrotask)(publish);
    stale.add(uri);
  }

  session.onDocumentChange(invalidate);
  session.onConfigurationChange(() => {
    for (const uri of session.documents.keys()) invalidate(uri);
    if (clientPulls && session.client.workspace?.diagnostics?.refreshSupport) {
      connection.sendRequest("workspace/diagnostic/refresh").catch(() => undefined);
    }
  });

  session.onRequest("textDocument/diagnostic", documentParams, ({ textDocument }) => {
    const document = session.openDocument(textDocument.uri);
    clientPulls = true;
    return { kind: "full", items: examine(document) };
  });

  return {
    diagnosticProvider: {
      identifier: "sparql-ls",
      interFileDependencies: false,
      workspaceDiagnostics: false,
    },
  };
}
