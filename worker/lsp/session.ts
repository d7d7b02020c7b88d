import type * as v from "valibot";
import * as lsp from "vscode-languageserver";
import { ErrorCodes, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { Backends } from "../endpoint/backends.js";
import type { Network } from "../endpoint/network.js";
import type { Backend, Settings, ShownRejection } from "../protocol.js";
import { createService, type Host, type Service } from "../service.js";
import { readSettings } from "../settings.js";
import type { SparqlDocument } from "../syntax/document.js";
import { InvalidInput, Refusal, validate } from "../validation.js";
import type { Declared } from "./capabilities.js";

type Answer<Result> = NoInfer<Result> | Promise<NoInfer<Result>>;
type Cancellation = lsp.CancellationToken;
type InDocument = { textDocument: lsp.TextDocumentIdentifier };

/** What a binder announces, which may depend on what the client has declared. */
export type Offer = lsp.ServerCapabilities | ((declared: Declared) => lsp.ServerCapabilities);

export function signalOf(token: Cancellation): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  else token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}

/** What the handlers of one connection share, and their way to bind a method. */
export class Session implements Host {
  readonly documents = new Map<string, SparqlDocument>();
  readonly backends = new Backends();
  readonly service: Service;
  settings: Settings = readSettings();
  client: lsp.ClientCapabilities = {};
  /** What `workspace/executeCommand` runs, given the command's arguments. */
  readonly commands = new Map<string, (given: unknown) => unknown>();
  /** They hear the URI of a document that was opened, changed or closed. */
  readonly documentListeners: ((uri: string) => void)[] = [];
  readonly configurationListeners: (() => void)[] = [];

  constructor(
    readonly connection: lsp.Connection,
    readonly network: Network,
  ) {
    this.service = createService(this);
  }

  get declared(): Declared {
    return this.client.textDocument ?? {};
  }

  get backend(): Backend | undefined {
    return this.backends.current;
  }

  /** The compiler checks that `schema` takes the params of `type`, and that the result is its own. */
  onRequest<Params extends Input, Result, Input, Checked>(
    type: lsp.RequestType<Params, Result, unknown>,
    schema: v.GenericSchema<Input, Checked>,
    handler: (params: Checked, token: Cancellation) => Answer<Result>,
  ): void {
    this.connection.onRequest<Params, unknown, unknown>(type, async (params, token) => {
      try {
        return await handler(validate(schema, params), token);
      } catch (error) {
        if (error instanceof Refusal)
          throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
        if (!(error instanceof InvalidInput)) throw error;
        throw new ResponseError(ErrorCodes.InvalidParams, `${type.method}: ${error.message}`);
      }
    });
  }

  /** For a request about an open document that has a syntax tree. */
  onDocumentRequest<Params extends Input, Result, Input, Checked extends InDocument>(
    type: lsp.RequestType<Params, Result, unknown>,
    schema: v.GenericSchema<Input, Checked>,
    handler: (document: SparqlDocument, params: Checked, token: Cancellation) => Answer<Result>,
  ): void {
    this.onRequest(type, schema, (params, token) => {
      const document = this.openDocument(params.textDocument.uri);
      if (document.refusal) throw new Refusal(document.refusal);
      return handler(document, params, token);
    });
  }

  onNotification<Params extends Input, Input, Checked>(
    type: lsp.NotificationType<Params>,
    schema: v.GenericSchema<Input, Checked>,
    handler: (params: Checked) => void,
  ): void {
    this.connection.onNotification(type, (params) => {
      this.reportRejection(type.method, () => handler(validate(schema, params)));
    });
  }

  /** Runs a change that has no response to carry its failure. */
  reportRejection(method: string, change: () => void): void {
    try {
      change();
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      const rejection = { method, reason };
      this.showMessage(lsp.MessageType.Error, `${method} was rejected: ${reason}`, { rejection });
    }
  }

  showMessage(type: lsp.MessageType, message: string, more?: ShownRejection): void {
    const params = { type, message, ...more };
    void this.connection.sendNotification(lsp.ShowMessageNotification.type, params);
  }

  showWarning = (message: string): void => this.showMessage(lsp.MessageType.Warning, message);
  logWarning = (message: string): void => this.connection.console.warn(message);
  onRuleFailure = (error: unknown): void =>
    this.connection.console.error(`A diagnostic rule failed: ${String(error)}`);

  /** An open document, whether or not it is past a limit. */
  openDocument(uri: string): SparqlDocument {
    const document = this.documents.get(uri);
    if (document) return document;
    throw new ResponseError(ErrorCodes.InvalidRequest, `The document ${uri} is not open`);
  }

  /** To be called after the settings or the backends have changed. */
  configurationChanged(): void {
    this.service.backendsChanged();
    for (const listener of this.configurationListeners) listener();
  }
}
