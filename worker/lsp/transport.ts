import {
  AbstractMessageReader,
  AbstractMessageWriter,
  type DataCallback,
  Disposable,
  ErrorCodes,
  type Message,
  type MessageReader,
  type MessageWriter,
} from "vscode-languageserver";
import { isRecord } from "../validation.js";

export interface Transport {
  reader: MessageReader;
  writer: MessageWriter;
}

/** The part of a worker's scope, or of a `MessagePort`, that the server needs. */
export interface Port {
  postMessage(message: unknown): void;
  onmessage: ((event: MessageEvent) => void) | null;
}

class Writer extends AbstractMessageWriter implements MessageWriter {
  /** Set by the client's first message, and kept. */
  usesStrings: boolean | undefined;

  constructor(private readonly port: Port) {
    super();
  }

  write(message: Message): Promise<void> {
    this.port.postMessage(this.usesStrings ? JSON.stringify(message) : message);
    return Promise.resolve();
  }

  refuse(code: number, message: string): void {
    void this.write({ jsonrpc: "2.0", id: null, error: { code, message } } as Message);
  }

  end(): void {}
}

class Reader extends AbstractMessageReader implements MessageReader {
  constructor(
    private readonly port: Port,
    private readonly writer: Writer,
  ) {
    super();
  }

  listen(callback: DataCallback): Disposable {
    this.port.onmessage = ({ data }: MessageEvent<unknown>) => {
      this.writer.usesStrings ??= typeof data === "string";
      let message = data;
      try {
        if (typeof data === "string") message = JSON.parse(data);
      } catch (error) {
        return this.writer.refuse(
          ErrorCodes.ParseError,
          `The message is not JSON: ${String(error)}`,
        );
      }
      if (isRecord(message)) callback(message as unknown as Message);
      else this.writer.refuse(ErrorCodes.InvalidRequest, "A message must be one JSON-RPC object");
    };
    return Disposable.create(() => (this.port.onmessage = null));
  }
}

/** One JSON-RPC message per `postMessage`, as an object or as a JSON string. */
export function portTransport(port: Port): Transport {
  const writer = new Writer(port);
  return { reader: new Reader(port, writer), writer };
}
