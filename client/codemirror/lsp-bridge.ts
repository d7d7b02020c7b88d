import { LSPClient, LSPPlugin, Workspace, type WorkspaceFile } from "@codemirror/lsp-client";
import type { EditorView } from "@codemirror/view";
import type { SparqlClient } from "../client.js";
import { newDocumentUri } from "../documents.js";
import { prepareDocumentation, sanitizeHTML } from "./sanitize.js";

/** The documents of a client's editors. */
class EditorWorkspace extends Workspace {
  files: WorkspaceFile[] = [];
  /** Shared by all files, so that a reopened URI never repeats a version. */
  private lastVersion = 0;

  // The stock plugin takes its URI from the extension, which two editors may share. So each
  // editor's session calls `attach` instead.
  openFile(): void {}

  attach(view: EditorView, uri = newDocumentUri()): WorkspaceFile {
    if (this.getFile(uri)) throw new Error(`Another editor already has the document ${uri} open`);
    // Declared read-only. e2e/editor-contract.spec.ts checks that the stock features follow it.
    Object.assign(LSPPlugin.get(view) ?? {}, { uri });
    const version = ++this.lastVersion;
    const file = { uri, languageId: "sparql", version, doc: view.state.doc, getView: () => view };
    this.files.push(file);
    this.client.didOpen(file);
    return file;
  }

  closeFile(uri: string, view: EditorView): void {
    if (this.getFile(uri)?.getView() !== view) return;
    this.files = this.files.filter((file) => file.uri !== uri);
    this.client.didClose(uri);
  }

  syncFiles(): ReturnType<Workspace["syncFiles"]> {
    return this.files.flatMap((file) => {
      const view = file.getView();
      const plugin = view && LSPPlugin.get(view);
      if (!plugin || plugin.unsyncedChanges.empty) return [];
      const update = { file, prevDoc: file.doc, changes: plugin.unsyncedChanges };
      file.doc = view.state.doc;
      file.version = ++this.lastVersion;
      plugin.clear();
      return [update];
    });
  }
}

/** Nobody asked for these in so many words, so a failure just shows nothing. */
const UNPROMPTED = new Set(["textDocument/hover", "textDocument/signatureHelp"]);
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

/**
 * The stock client, with its messages handed straight to a `SparqlClient`: in order with the
 * page's own calls, with no JSON strings and no timeout, and across restarts of the worker.
 */
export class LspBridge extends LSPClient {
  declare workspace: EditorWorkspace;
  private static readonly bridges = new WeakMap<SparqlClient, LspBridge>();

  static of(client: SparqlClient): LspBridge {
    const bridge = this.bridges.get(client) ?? new LspBridge(client);
    this.bridges.set(client, bridge);
    return bridge;
  }

  private constructor(private readonly sparql: SparqlClient) {
    super({
      sanitizeHTML,
      timeout: LONGEST_TIMEOUT_MS,
      workspace: (client) => new EditorWorkspace(client),
    });
    // The client reports a worker that cannot start.
    this.initializing.catch(() => {});

    // Only the handshake takes the transport, and the worker has been through it already.
    let receive: (message: string) => void;
    this.connect({
      subscribe: (handler) => (receive = handler),
      unsubscribe: () => {},
      send: (message) => {
        const { id } = JSON.parse(message) as { id?: number };
        if (id === undefined) return;
        sparql.ready.then(
          (capabilities) => receive(JSON.stringify({ id, result: { capabilities } })),
          (error: Error) => receive(JSON.stringify({ id, error: { message: error.message } })),
        );
      },
    });
  }

  override request<Params, Result>(method: string, params: Params): Promise<Result> {
    const response = this.sparql.request<Result>(method, params);
    if (!UNPROMPTED.has(method)) return response;
    return response
      .then((result) => result && prepareDocumentation().then(() => result))
      .catch(() => null as Result);
  }

  override notification<Params>(method: string, params: Params): void {
    this.sparql.notify(method, params);
  }
}
