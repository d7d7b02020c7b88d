import * as v from "valibot";
import type { ServerCapabilities } from "vscode-languageserver";
import { codeActions } from "../features/actions/index.js";
import { range, textDocument } from "./params.js";
import type { Session } from "./session.js";

const actionParams = v.object({
  textDocument,
  range,
  context: v.nullish(v.object({ only: v.nullish(v.array(v.string())) }), {}),
});

export function bindActions(session: Session): ServerCapabilities {
  session.onRequest("textDocument/codeAction", actionParams, (params) => {
    const document = session.parsedDocument(params.textDocument.uri);
    return codeActions(document, {
      selection: document.lines.span(params.range),
      backend: session.backends.current,
      settings: session.settings,
      only: params.context.only,
    });
  });
  return {
    codeActionProvider: {
      codeActionKinds: ["", "quickfix", "refactor", "source.organizeImports", "source.fixAll"],
    },
  };
}
