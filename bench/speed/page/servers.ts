// A bare LSP client, the same for every server, so that none pays for a client of its own.

export const SERVERS = ["sparql-ls", "qlue-ls", "sparql-language-server"] as const;
export type ServerName =
  (typeof SERVERS)[number] | "before" | "floor" | "floor-with-fixes" | "unrun";

interface Message {
  id?: number;
  method?: string;
  result?: unknown;
  error?: { message: string };
}

const URI = "file:///bench.rq";
const PATIENCE_MS = 60_000;

export class MeasuredServer {
  private readonly worker: Worker;
  private listener: (message: Message) => void = () => {};
  private lastId = 0;
  private version = 1;
  private lines: string[] = [];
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

  async initialize(capabilities: object = {}): Promise<void> {
    const result = await this.request("initialize", {
      processId: null,
      rootUri: null,
      capabilities,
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
    this.lines = text.split("\n");
    this.notify("textDocument/didOpen", {
      textDocument: { uri: URI, languageId: "sparql", version: 1, text },
    });
    await this.diagnostics();
  }

  /** Replaces the characters from `from` to `to` of a line, and waits for the diagnostics. */
  private async edit(line: number, from: number, to: number, insert: string): Promise<number> {
    const old = this.lines[line] ?? "";
    this.lines[line] = old.slice(0, from) + insert + old.slice(to);
    const range = { start: { line, character: from }, end: { line, character: to } };
    const change = this.takesRanges ? { range, text: insert } : { text: this.lines.join("\n") };
    const startedAt = performance.now();
    this.notify("textDocument/didChange", {
      textDocument: { uri: URI, version: ++this.version },
      contentChanges: [change],
    });
    await this.diagnostics();
    return performance.now() - startedAt;
  }

  /** Types one character, and gives the milliseconds until its diagnostics are in the page. */
  type(line: number, character: number, key: string): Promise<number> {
    return this.edit(line, character, character, key);
  }

  async clear(line: number): Promise<void> {
    await this.edit(line, 0, this.lines[line]?.length ?? 0, "");
  }

  close(): void {
    this.worker.terminate();
  }
}
