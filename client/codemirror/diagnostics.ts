import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import { DiagnosticSeverity } from "vscode-languageserver-types";
import { type Offsets, offsetsOf } from "./positions.js";
import { messageWithFixes } from "./quick-fixes.js";
import { type EditorSession, requireSession } from "./session.js";

/** What an `ExecutionError` says, as `{ range: error.data.range, message: error.message }`. */
export interface ErrorMark {
  range: lsp.Range;
  message: string;
}

const SEVERITIES = {
  [DiagnosticSeverity.Error]: "error",
  [DiagnosticSeverity.Warning]: "warning",
  [DiagnosticSeverity.Information]: "info",
  [DiagnosticSeverity.Hint]: "hint",
} as const;

class DiagnosticsView {
  /** Both describe the present text: an edit empties them. */
  published: lsp.Diagnostic[] = [];
  mark: ErrorMark | null = null;
  readonly destroy: () => void;
  private readonly session: EditorSession;

  constructor(private readonly view: EditorView) {
    const session = (this.session = requireSession(view));
    this.destroy = session.client.onNotification("textDocument/publishDiagnostics", (params) => {
      const { uri, version = session.version } = params;
      if (uri !== session.uri || version !== session.version) return;
      this.published = params.diagnostics;
      this.show();
    });
  }

  update({ docChanged }: ViewUpdate): void {
    if (!docChanged) return;
    this.published = [];
    this.mark = null;
  }

  show(): void {
    const { state } = this.view;
    const shown = this.published.map((diagnostic) => this.convert(diagnostic));
    if (this.mark) {
      const { range, message } = this.mark;
      const source = state.phrase("endpoint");
      shown.push({ ...offsetsOf(state.doc, range), severity: "error", message, source });
    }
    this.view.dispatch(setDiagnostics(state, shown));
  }

  private convert(diagnostic: lsp.Diagnostic): Diagnostic {
    const { range, severity = DiagnosticSeverity.Error, code } = diagnostic;
    const { version } = this.session;
    const message =
      typeof diagnostic.message === "string" ? diagnostic.message : diagnostic.message.value;
    return {
      ...offsetsOf(this.view.state.doc, range),
      severity: SEVERITIES[severity],
      message,
      source: code?.toString(),
      renderMessage: () => messageWithFixes(this.session, version, diagnostic, message),
    };
  }
}

export const diagnostics = ViewPlugin.fromClass(DiagnosticsView);

/** The server's diagnostics that touch a stretch of the present text. */
export function diagnosticsAt(view: EditorView, { from, to }: Offsets): lsp.Diagnostic[] {
  return (view.plugin(diagnostics)?.published ?? []).filter((diagnostic) => {
    const offsets = offsetsOf(view.state.doc, diagnostic.range);
    return offsets.from <= to && offsets.to >= from;
  });
}

/** Marks an endpoint's error and scrolls to it. The next edit, or null, removes the mark. */
export function markError(view: EditorView, mark: ErrorMark | null): void {
  const plugin = view.plugin(diagnostics);
  if (!plugin || plugin.mark === mark) return;
  plugin.mark = mark;
  plugin.show();
  if (!mark) return;
  view.dispatch({ effects: EditorView.scrollIntoView(offsetsOf(view.state.doc, mark.range).from) });
}
