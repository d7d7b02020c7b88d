import type { ClientCapabilities, MarkupKind } from "vscode-languageserver-protocol";
import { DiagnosticTag, InsertTextMode } from "vscode-languageserver-types";

const markup: MarkupKind[] = ["markdown", "plaintext"];

/** What `sparql-ls/codemirror` can do. The worker is initialised before any editor attaches. */
export const capabilities: ClientCapabilities = {
  general: { positionEncodings: ["utf-16"], markdown: { parser: "marked" } },
  window: { showMessage: {} },
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    publishDiagnostics: {
      versionSupport: true,
      dataSupport: true,
      tagSupport: { valueSet: [DiagnosticTag.Unnecessary] },
    },
    completion: {
      contextSupport: true,
      insertTextMode: InsertTextMode.adjustIndentation,
      completionItem: {
        snippetSupport: true,
        labelDetailsSupport: true,
        documentationFormat: markup,
        insertTextModeSupport: {
          valueSet: [InsertTextMode.asIs, InsertTextMode.adjustIndentation],
        },
        resolveSupport: { properties: ["documentation"] },
      },
      completionList: { itemDefaults: ["editRange", "insertTextFormat", "insertTextMode", "data"] },
    },
    hover: { contentFormat: markup },
    signatureHelp: {
      contextSupport: true,
      signatureInformation: {
        documentationFormat: markup,
        parameterInformation: { labelOffsetSupport: true },
        activeParameterSupport: true,
      },
    },
    codeAction: {
      isPreferredSupport: true,
      codeActionLiteralSupport: {
        codeActionKind: { valueSet: ["", "quickfix", "refactor", "source"] },
      },
    },
    rename: { prepareSupport: true },
    definition: {},
    references: {},
    documentHighlight: {},
    formatting: {},
    rangeFormatting: {},
    onTypeFormatting: {},
  },
};
