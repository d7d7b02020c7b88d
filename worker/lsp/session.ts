import * as v from "valibot";
import { type CancellationToken, ErrorCodes, ResponseError } from "vscode-jsonrpc";
import type { ClientCapabilities } from "vscode-languageserver";
import { LSPErrorCodes, MessageType } from "vscode-languageserver";
import { Backends } from "../endpoint/backends.js";
import type { Network } from "../endpoint/network.js";
import type { Settings } from "../protocol.js";
import { readSettings } from "../settings.js";
import type { SparqlDocument } from "../syntax/document.js";
import { InvalidInput, validate } from "../validation.js";

export interface Connection {
  onRequest(method: string, handler: (...args: unknown[]) => unknown): unknown;
  onNotification(method: string, handler: (params: unknown) => void): unknown;
  sendRequest(method: string, ...params: unknown[]): Promise<unknown>;
  sendNotification(method: string, params: unknown): Promise<void>;
}

/** What the handlers of one connection share, and their way to bind a method. */
export class Session {
  readonly documents = new Map<string, SparqlDocument>();
  readonly backends = new Backends();
  settings: Settings = readSettings();
  client: ClientCapabilities = {};
  private readonly documentListeners: ((uri: string) => void)[] = [];
  private readonly configurationListeners: (() => void)[] = [];

  constructor(
    readonly connection: Connection,
    readonly network: Network,
  ) {}

  onRequest<Schema extends v.GenericSchema>(
    method: string,
    schema: Schema,
    handler: (params: v.InferOutput<Schema>, token: CancellationToken) => unknown,
  ): void {
    // vscode-jsonrpc passes the token last, and nothing before it when params are absent.
    this.connection.onRequest(method, async (...args: unknown[]) => {
      const token = args.pop() as CancellationToken;
      try {
        return (await handler(validate(schema, args[0] ?? {}), token)) ?? null;
      } catch (error) {
        if (!(error instanceof InvalidInput)) throw error;
        throw new ResponseError(ErrorCodes.InvalidParams, `${method}: ${error.message}`);
      }
    });
  }

  onNotification<Schema extends v.GenericSchema>(
    method: string,
    schema: Schema,
    handler: (params: v.InferOutput<Schema>) => void,
  ): void {
    this.connection.onNotification(method, (params: unknown) => {
      this.reportRejection(method, () => handler(validate(schema, params ?? {})));
    });
  }

  /** Runs a change that has no response to carry its failure. */
  reportRejection(what: string, change: () => void): void {
    try {
      change();
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      this.showMessage(MessageType.Error, `${what} was rejected: ${cause}`);
    }
  }

  showMessage(type: MessageType, message: string): void {
    void this.connection.sendNotification("window/showMessage", { type, message });
  }

  /** An open document, whether or not it is past a limit. */
  openDocument(uri: string): SparqlDocument {
    const document = this.documents.get(uri);
    if (document) return document;
    throw new ResponseError(ErrorCodes.InvalidRequest, `The document ${uri} is not open`);
  }

  /** An open document that has a syntax tree. */
  parsedDocument(uri: string): SparqlDocument {
    const document = this.openDocument(uri);
    if (document.refusal) throw new ResponseError(LSPErrorCodes.RequestFailed, document.refusal);
    return document;
  }

  /** Opens or replaces a document, or closes it with null. */
  setDocument(uri: string, document: SparqlDocument | null): void {
    if (document) this.documents.set(uri, document);
    else this.documents.delete(uri);
    for (const listener of this.documentListeners) listener(uri);
  }

  onDocumentChange(listener: (uri: string) => void): void {
    this.documentListeners.push(listener);
  }

  onConfigurationChange(listener: () => void): void {
    this.configurationListeners.push(listener);
  }

  /** To be called after the settings or the backends have changed. */
  configurationChanged(): void {
    for (const listener of this.configurationListeners) listener();
  }
}
