import * as lsp from "vscode-languageserver";
import { isRecord } from "../validation.js";

export interface Transport {
  reader: lsp.MessageReader;
  writer: lsp.MessageWriter;
}

/** The part of a worker's scope, or of a `MessagePort`, that the server needs. */
export interface Port {
  postMessage(message: unknown): void;
  onmessage: ((event: MessageEvent) => void) | null;
}

/** The answer to a message whose id cannot be read. */
const refusal = (code: number, message: string): lsp.ResponseMessage => ({
  jsonrpc: "2.0",
  id: null,
  error: { code, message },
});

export const notJson = (error: unknown): lsp.ResponseMessage =>
  refusal(lsp.ErrorCodes.ParseError, `The message is not JSON: ${String(error)}`);

/** One JSON-RPC message per `postMessage`, as an object or as a JSON string. */
export function portTransport(port: Port): Transport {
  /** Set by the client's first message, and kept. */
  let usesStrings: boolean | undefined;
  const post = (message: lsp.Message): void =>
    port.postMessage(usesStrings ? JSON.stringify(message) : message);

  class Writer extends lsp.AbstractMessageWriter {
    write = (message: lsp.Message): Promise<void> => Promise.resolve(post(message));
    end(): void {}
  }

  class Reader extends lsp.AbstractMessageReader {
    listen(callback: lsp.DataCallback): lsp.Disposable {
      port.onmessage = ({ data }: MessageEvent<unknown>) => {
        usesStrings ??= typeof data === "string";
        let message = data;
        try {
          if (typeof data === "string") message = JSON.parse(data);
        } catch (error) {
          return post(notJson(error));
        }
        if (isRecord(message)) callback(message as unknown as lsp.Message);
        else post(refusal(lsp.ErrorCodes.InvalidRequest, "A message must be one JSON-RPC object"));
      };
      return lsp.Disposable.create(() => (port.onmessage = null));
    }
  }
  return { reader: new Reader(), writer: new Writer() };
}
