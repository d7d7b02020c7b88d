import * as lsp from "vscode-languageserver";
import type { SparqlDocument } from "../syntax/document.js";
import { fitDiagnostics } from "./capabilities.js";
import { documentParams } from "./params.js";
import type { Session } from "./session.js";

/** After a slower run, the keystrokes that have queued up meanwhile are applied before the next. */
const SLOW_RUN_MS = 10;

export function bindDiagnostics(session: Session): lsp.ServerCapabilities {
  const { connection, service } = session;
  const stale = new Set<string>();
  /** The documents for which the client shows pushed diagnostics. */
  const shown = new Set<string>();
  /** Versions for which an automatic edit was sent. Each gets one, however often it is pulled. */
  const edited = new WeakSet<SparqlDocument>();
  let clientPulls = false;
  let wasSlow = false;

  function editPrefixes(document: SparqlDocument): void {
    const { workspace } = session.client;
    if (!workspace?.applyEdit || !workspace.workspaceEdit?.documentChanges || edited.has(document))
      return;
    const edits = service.automaticPrefixEdits(document);
    if (edits.length === 0) return;
    edited.add(document);
    const { uri, version } = document;
    const edit = { documentChanges: [{ textDocument: { uri, version }, edits }] };
    // A client refuses the edit when its text has moved on; the next version gets a new one.
    connection.workspace.applyEdit({ label: "Update prefixes", edit }).catch(() => undefined);
  }

  function examine(document: SparqlDocument): lsp.Diagnostic[] {
    editPrefixes(document);
    return fitDiagnostics(service.diagnose(document), session.declared);
  }

  function publish(): void {
    const startedAt = performance.now();
    const uris = clientPulls ? [] : [...stale];
    stale.clear();
    for (const uri of uris) {
      const document = session.documents.get(uri);
      const diagnostics = document ? examine(document) : [];
      if (diagnostics.length > 0) shown.add(uri);
      else shown.delete(uri);
      void connection.sendDiagnostics({ uri, version: document?.version, diagnostics });
    }
    wasSlow = performance.now() - startedAt > SLOW_RUN_MS;
  }

  function invalidate(uri: string): void {
    if (clientPulls) return;
    if (stale.size === 0) (wasSlow ? setTimeout : queueMicrotask)(publish);
    stale.add(uri);
  }

  /** A client keeps pushed diagnostics apart from pulled ones, and would show them for ever. */
  function stopPushing(): void {
    clientPulls = true;
    for (const uri of shown) {
      const version = session.documents.get(uri)?.version;
      void connection.sendDiagnostics({ uri, version, diagnostics: [] });
    }
    shown.clear();
  }

  /** For a change that the client does not know of. */
  function refresh(uris: Iterable<string>): void {
    for (const uri of uris) invalidate(uri);
    if (clientPulls && session.client.workspace?.diagnostics?.refreshSupport) {
      connection.languages.diagnostics.refresh().catch(() => undefined);
    }
  }

  function watchTerms(uri: string): void {
    const document = session.documents.get(uri);
    if (!document) return;
    service.watchTerms(document).then((isNew) => isNew && refresh([uri]), session.onRuleFailure);
  }

  function watchAll(): void {
    for (const uri of session.documents.keys()) watchTerms(uri);
  }

  session.documentListeners.push(invalidate, watchTerms);
  session.configurationListeners.push(() => refresh(session.documents.keys()), watchAll);
  session.backends.onDataChange(watchAll);

  session.onRequest(lsp.DocumentDiagnosticRequest.type, documentParams, ({ textDocument }) => {
    const document = session.openDocument(textDocument.uri);
    stopPushing();
    return { kind: "full" as const, items: examine(document) };
  });

  return {
    diagnosticProvider: {
      identifier: "sparql-ls",
      interFileDependencies: false,
      workspaceDiagnostics: false,
    },
  };
}
