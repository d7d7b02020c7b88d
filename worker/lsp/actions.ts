import * as v from "valibot";
import { CodeActionKind, CodeActionRequest, type ServerCapabilities } from "vscode-languageserver";
import { range, textDocument } from "./params.js";
import type { Session } from "./session.js";

const actionParams = v.object({
  textDocument,
  range,
  context: v.nullish(v.object({ only: v.nullish(v.array(v.string())) }), {}),
});

export function bindActions(session: Session): ServerCapabilities {
  session.onDocumentRequest(CodeActionRequest.type, actionParams, (document, { range, context }) =>
    session.service.codeActions(document, range, context.only),
  );
  const { Empty, QuickFix, Refactor, SourceOrganizeImports, SourceFixAll } = CodeActionKind;
  const codeActionKinds = [Empty, QuickFix, Refactor, SourceOrganizeImports, SourceFixAll];
  return { codeActionProvider: { codeActionKinds } };
}
