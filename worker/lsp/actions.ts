import * as v from "valibot";
import { CodeActionKind, CodeActionRequest, type Command } from "vscode-languageserver";
import { Refusal, validate } from "../validation.js";
import { type Declared, fitAction } from "./capabilities.js";
import { range, textDocument } from "./params.js";
import type { Offer, Session } from "./session.js";

/** Stands in for an action's edit, for a client that takes only commands. */
const APPLY_ACTION = "sparqlLs.applyAction";

const actionParams = v.object({
  textDocument,
  range,
  context: v.nullish(v.object({ only: v.nullish(v.array(v.string())) }), {}),
});
const applyArguments = v.tuple([
  v.string(),
  v.number(),
  v.array(v.object({ range, newText: v.string() })),
]);

const takesOnlyCommands = ({ codeAction }: Declared): boolean =>
  !!codeAction && !codeAction.codeActionLiteralSupport;

export function bindActions(session: Session): Offer {
  session.onDocumentRequest(CodeActionRequest.type, actionParams, (document, params) => {
    const { declared, client } = session;
    const { only } = params.context;
    const actions = session.service.codeActions(document, params.range, only);
    if (!takesOnlyCommands(declared))
      return actions.map((action) => fitAction(action, declared, only));
    if (client.workspace && !client.workspace.applyEdit) return [];
    const { uri, version } = document;
    return actions.map(({ title, edit }): Command => ({
      title,
      command: APPLY_ACTION,
      arguments: [uri, version, edit?.changes?.[uri]],
    }));
  });

  session.commands.set(APPLY_ACTION, (given) => {
    const [uri, version, edits] = validate(applyArguments, given);
    if (session.openDocument(uri).version !== version)
      throw new Refusal("The text has changed since this action was offered");
    return session.connection.workspace.applyEdit({ changes: { [uri]: edits } });
  });

  const { Empty, QuickFix, Refactor, SourceOrganizeImports, SourceFixAll } = CodeActionKind;
  const codeActionKinds = [Empty, QuickFix, Refactor, SourceOrganizeImports, SourceFixAll];
  return (declared) =>
    takesOnlyCommands(declared)
      ? { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_ACTION] } }
      : { codeActionProvider: { codeActionKinds } };
}
