// The worker takes only types from vscode-languageserver: its code cannot be tree-shaken, and would
// add 27 kB gzipped. The protocol's numbers that the server uses stand here instead.
import type * as lsp from "vscode-languageserver";

/** What a vscode-languageserver `Connection` and a vscode-jsonrpc `MessageConnection` both are. */
export interface Connection {
  onRequest(method: string, handler: (...args: unknown[]) => unknown): unknown;
  onNotification(method: string, handler: (params: unknown) => void): unknown;
  sendRequest(method: string, ...params: unknown[]): Promise<unknown>;
  sendNotification(method: string, params: unknown): Promise<void>;
}

export const CompletionItemKind = {
  Function: 3,
  Variable: 6,
  Module: 9,
  Value: 12,
  Keyword: 14,
  Snippet: 15,
} satisfies Partial<typeof lsp.CompletionItemKind>;
export const DiagnosticSeverity = {
  Error: 1,
  Warning: 2,
  Information: 3,
  Hint: 4,
} satisfies Partial<typeof lsp.DiagnosticSeverity>;
export const DiagnosticTag = { Unnecessary: 1 } satisfies Partial<typeof lsp.DiagnosticTag>;
export const DocumentHighlightKind = { Text: 1 } satisfies Partial<
  typeof lsp.DocumentHighlightKind
>;
export const InsertTextFormat = { Snippet: 2 } satisfies Partial<typeof lsp.InsertTextFormat>;
export const InsertTextMode = { asIs: 1 } satisfies Partial<typeof lsp.InsertTextMode>;
export const LSPErrorCodes = { RequestFailed: -32803, RequestCancelled: -32800 } satisfies Partial<
  typeof lsp.LSPErrorCodes
>;
export const MessageType = { Error: 1, Warning: 2 } satisfies Partial<typeof lsp.MessageType>;
export const SymbolKind = { Namespace: 3, Function: 12, Variable: 13 } satisfies Partial<
  typeof lsp.SymbolKind
>;
export const TextDocumentSyncKind = { Incremental: 2 } satisfies Partial<
  typeof lsp.TextDocumentSyncKind
>;

export type CompletionItemKind = lsp.CompletionItemKind;
export type MessageType = lsp.MessageType;
export type SymbolKind = lsp.SymbolKind;
