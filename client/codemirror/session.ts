import { getIndentUnit, indentUnit } from "@codemirror/language";
import type { WorkspaceFile } from "@codemirror/lsp-client";
import type { EditorState, Extension } from "@codemirror/state";
import { type Command, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type {
  FormattingOptions,
  ServerCapabilities,
  TextEdit,
  WorkspaceEdit,
} from "vscode-languageserver-protocol";
import type { SparqlClient } from "../client.js";
import { LspBridge } from "./lsp-bridge.js";
import { showNotice } from "./popup.js";
import { changesOf, editsFor } from "./positions.js";

interface SessionConfig {
  client: SparqlClient;
  uri: string | undefined;
}

/** Ties one editor to its document in the worker, which gets every edit at once. */
export class EditorSession {
  readonly client: SparqlClient;
  private readonly bridge: LspBridge;
  private readonly file: WorkspaceFile;

  constructor(
    readonly view: EditorView,
    { client, uri }: SessionConfig,
  ) {
    this.client = client;
    this.bridge = LspBridge.of(client);
    this.file = this.bridge.workspace.attach(view, uri);
  }

  get uri(): string {
    return this.file.uri;
  }

  get version(): number {
    return this.file.version;
  }

  /** Empty until the worker has started. */
  get capabilities(): ServerCapabilities {
    return this.bridge.serverCapabilities ?? {};
  }

  update(update: ViewUpdate): void {
    if (update.docChanged) this.bridge.sync();
  }

  request<Result>(method: string, params: object, signal?: AbortSignal): Promise<Result> {
    return this.client.request(method, { textDocument: { uri: this.uri }, ...params }, signal);
  }

  /**
   * Asks about the editor's present state, and again if the text changes before the answer comes.
   * Gives null if the editor has moved on to another document.
   */
  async requestCurrent<Result>(
    method: string,
    paramsOf: (state: EditorState) => object,
  ): Promise<Result | null> {
    for (;;) {
      const { version } = this;
      const result = await this.request<Result>(method, paramsOf(this.view.state));
      if (!this.isAttached) return null;
      if (version === this.version) return result;
    }
  }

  get isAttached(): boolean {
    return this.bridge.workspace.getFile(this.uri) === this.file;
  }

  editsIn(edit: WorkspaceEdit): TextEdit[] {
    return editsFor(edit, this.uri, this.version);
  }

  /** Applies edits of the present text as one undo step. */
  apply(edits: readonly TextEdit[], userEvent: string): void {
    const changes = changesOf(this.view.state.doc, edits);
    if (!changes.empty) this.view.dispatch({ changes, userEvent, scrollIntoView: true });
  }
}

const sessionPlugin = ViewPlugin.fromClass<EditorSession, SessionConfig>(EditorSession);

export function session(config: SessionConfig): Extension {
  return [LspBridge.of(config.client).plugin("", "sparql"), sessionPlugin.of(config)];
}

export function sessionOf(view: EditorView): EditorSession | null {
  return view.plugin(sessionPlugin);
}

export function requireSession(view: EditorView): EditorSession {
  const found = sessionOf(view);
  if (!found) throw new Error("This editor does not have the sparqlEditor extension");
  return found;
}

/** A command that asks the worker and then edits. A failure is shown at the cursor. */
export function editingCommand(run: (session: EditorSession) => Promise<void>): Command {
  return (view) => {
    const found = sessionOf(view);
    if (!found || view.state.readOnly) return false;
    run(found).catch((error: Error) => {
      if (found.isAttached) showNotice(view, error.message);
    });
    return true;
  };
}

export function formattingOptions(state: EditorState): FormattingOptions {
  return { tabSize: getIndentUnit(state), insertSpaces: !state.facet(indentUnit).includes("\t") };
}
