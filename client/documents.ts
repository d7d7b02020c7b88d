import type {
  DidChangeTextDocumentParams,
  DidCloseTextDocumentParams,
  DidOpenTextDocumentParams,
} from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Connection } from "./connection.js";

let documentCount = 0;

export function newDocumentUri(): string {
  return `untitled:query-${++documentCount}.rq`;
}

/** The page's copy of what the worker has open, from which a new worker is filled. */
export class Documents {
  private readonly open = new Map<string, TextDocument>();

  /** Follows a notification on its way to the worker. */
  record(method: string, params: unknown): void {
    if (method === "textDocument/didOpen") {
      const { uri, languageId, version, text } = (params as DidOpenTextDocumentParams).textDocument;
      this.open.set(uri, TextDocument.create(uri, languageId, version, text));
    } else if (method === "textDocument/didChange") {
      const { textDocument, contentChanges } = params as DidChangeTextDocumentParams;
      const copy = this.open.get(textDocument.uri);
      if (copy) TextDocument.update(copy, contentChanges, textDocument.version);
    } else if (method === "textDocument/didClose") {
      this.open.delete((params as DidCloseTextDocumentParams).textDocument.uri);
    }
  }

  restore(connection: Connection): void {
    for (const copy of this.open.values()) {
      const { uri, languageId, version } = copy;
      const textDocument = { uri, languageId, version, text: copy.getText() };
      connection.notify("textDocument/didOpen", { textDocument });
    }
  }

  clear(): void {
    this.open.clear();
  }
}
