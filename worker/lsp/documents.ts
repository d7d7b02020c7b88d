import * as v from "valibot";
import * as lsp from "vscode-languageserver";
import { applyChanges, SparqlDocument } from "../syntax/document.js";
import { documentParams, range, request, textDocument } from "./params.js";
import type { Session } from "./session.js";

const openParams = v.object({
  textDocument: v.object({ uri: v.string(), version: v.nullish(v.number(), 0), text: v.string() }),
});
const changeParams = v.object({
  textDocument: v.object({ uri: v.string(), version: v.nullish(v.number()) }),
  contentChanges: v.array(v.object({ range: v.nullish(range), text: v.string() })),
});
const treeParams = v.object({ textDocument, skipTrivia: v.nullish(v.boolean(), false) });

export function bindDocuments(session: Session): lsp.ServerCapabilities {
  const { documents, service } = session;
  const changed = (uri: string): void => session.documentListeners.forEach((hear) => hear(uri));

  session.onNotification(lsp.DidOpenTextDocumentNotification.type, openParams, (params) => {
    const { uri, text, version } = params.textDocument;
    documents.set(uri, new SparqlDocument(text, uri, version));
    changed(uri);
  });

  session.onNotification(lsp.DidChangeTextDocumentNotification.type, changeParams, (params) => {
    const { uri, version } = params.textDocument;
    const before = session.openDocument(uri);
    documents.set(uri, applyChanges(before, params.contentChanges, version ?? before.version + 1));
    changed(uri);
  });

  session.onNotification(lsp.DidCloseTextDocumentNotification.type, documentParams, (params) => {
    const { uri } = params.textDocument;
    documents.delete(uri);
    service.documentClosed(uri);
    changed(uri);
  });

  session.onDocumentRequest(request("qlueLs/parseTree"), treeParams, (document, { skipTrivia }) =>
    service.parseTree(document, skipTrivia),
  );

  session.onRequest(request("qlueLs/identifyOperationType"), documentParams, (params) => ({
    operationType: service.operationType(session.openDocument(params.textDocument.uri)),
  }));

  return { textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental } };
}
