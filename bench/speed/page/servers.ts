// A bare LSP client, the same for every server, so that none pays for a client of its own.

export const SERVERS = ["sparql-ls", "qlue-ls", "sparql-language-server"] as const;
export type ServerName = (typeof SERVERS)[number];

interface Message {
  id?: number;
  method?: string;
  result?: unknown;
  error?: { message: string };
}

const URI = "file:///bench.rq";
const PATIENCE_MS = 60_000;

export class Server {
  private readonly worker: Worker;
  private listener: (message: Message) => void = () => {};
  private lastId = 0;
  private version = 1;
  private text = "";
  private takesRanges = true;

  constructor(readonly name: ServerName) {
    const type = name === "sparql-language-server" ? "classic" : "module";
    this.worker = new Worker(`/${name}.js`, { type });
    this.worker.onmessage = ({ data }: MessageEvent<Message>) => this.listener(data);
  }

  private next(isWanted: (message: Message) => boolean): Promise<Message> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`${this.name} did not answer`)), PATIENCE_MS);
      this.listener = (message) => {
        if (!isWanted(message)) return;
        clearTimeout(timer);
        resolve(message);
      };
    });
  }

  private notify(method: string, params: object): void {
    this.worker.postMessage({ jsonrpc: "2.0", method, params });
  }

  async request(method: string, params: object): Promise<unknown> {
    const id = ++this.lastId;
    this.worker.postMessage({
      jsonrpc: "2.0",
      id,
      method,
      params: { textDocument: { uri: URI }, ...params },
    });
    const { result, error } = await this.next((message) => message.id === id && !message.method);
    if (error) throw new Error(`${this.name}, ${method}: ${error.message}`);
    return result;
  }

  async initialize(): Promise<void> {
    const result = await this.request("initialize", {
      processId: null,
      rootUri: null,
      capabilities: {},
    });
    const sync = (result as { capabilities: { textDocumentSync: number | { change: number } } })
      .capabilities.textDocumentSync;
    this.takesRanges = (typeof sync === "number" ? sync : sync.change) === 2;
    this.notify("initialized", {});
  }

  /** Qlue-ls only answers pulls; the others push. */
  private diagnostics(): Promise<unknown> {
    if (this.name === "qlue-ls") return this.request("textDocument/diagnostic", {});
    return this.next(({ method }) => method === "textDocument/publishDiagnostics");
  }

  async open(text: string): Promise<void> {
    this.text = text;
    this.notify("textDocument/didOpen", {
      textDocument: { uri: URI, languageId: "sparql", version: 1, text },
    });
    await this.diagnostics();
  }

  /** Types one character, and gives the milliseconds until its diagnostics are in the page. */
  async type(
    offset: number,
    position: { line: number; character: number },
    key: string,
  ): Promise<number> {
    this.text = this.text.slice(0, offset) + key + this.text.slice(offset);
    const change = this.takesRanges
      ? { range: { start: position, end: position }, text: key }
      : { text: this.text };
    const startedAt = performance.now();
    this.notify("textDocument/didChange", {
      textDocument: { uri: URI, version: ++this.version },
      contentChanges: [change],
    });
    await this.diagnostics();
    return performance.now() - startedAt;
  }

  close(): void {
    this.worker.terminate();
  }
}
