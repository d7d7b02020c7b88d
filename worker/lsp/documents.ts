import * as v from "valibot";
import type { ServerCapabilities } from "vscode-languageserver";
import { TextDocumentSyncKind } from "vscode-languageserver";
import { parseTree } from "../features/parse-tree.js";
import type { OperationType, ParseTreeResult } from "../protocol.js";
import { applyChanges, SparqlDocument } from "../syntax/document.js";
import { operationForm } from "../syntax/operation.js";
import { documentParams, range, textDocument } from "./params.js";
import type { Session } from "./session.js";

const openParams = v.object({
  textDocument: v.object({ uri: v.string(), version: v.nullish(v.number(), 0), text: v.string() }),
});
const changeParams = v.object({
  textDocument: v.object({ uri: v.string(), version: v.nullish(v.number()) }),
  contentChanges: v.array(v.object({ range: v.nullish(range), text: v.string() })),
});
const treeParams = v.object({ textDocument, skipTrivia: v.nullish(v.boolean(), false) });

function operationType(text: string): OperationType {
  const form = operationForm(text);
  if (form === null) return "Unknown";
  return form === "update" ? "Update" : "Query";
}

export function bindDocuments(session: Session): ServerCapabilities {
  session.onNotification("textDocument/didOpen", openParams, ({ textDocument }) => {
    const { uri, text, version } = textDocument;
    session.setDocument(uri, new SparqlDocument(text, uri, version));
  });

  session.onNotification("textDocument/didChange", changeParams, (params) => {
    const { uri, version } = params.textDocument;
    const before = session.openDocument(uri);
    session.setDocument(
      uri,
      applyChanges(before, params.contentChanges, version ?? before.version + 1),
    );
  });

  session.onNotification("textDocument/didClose", documentParams, ({ textDocument }) => {
    session.setDocument(textDocument.uri, null);
  });

  session.onRequest("qlueLs/parseTree", treeParams, (params): ParseTreeResult => {
    const document = session.parsedDocument(params.textDocument.uri);
    return { tree: parseTree(document, params.skipTrivia), timeMs: document.parseTimeMs };
  });

  session.onRequest("qlueLs/identifyOperationType", documentParams, ({ textDocument }) => ({
    operationType: operationType(session.openDocument(textDocument.uri).text),
  }));

  return { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental } };
}
