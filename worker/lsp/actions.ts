import * as v from "valibot";
import {
  CodeActionKind,
  CodeActionRequest,
  CodeActionResolveRequest,
  type Command,
  type TextEdit,
} from "vscode-languageserver";
import type { SparqlDocument } from "../syntax/document.js";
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
/** A URI, a version and edits: the arguments of the command, and the `data` of a deferred action. */
const versionedEdits = v.tuple([
  v.string(),
  v.number(),
  v.array(v.object({ range, newText: v.string() })),
]);

const chosenAction = v.looseObject({ title: v.string(), data: v.optional(v.unknown()) });

const takesOnlyCommands = ({ codeAction }: Declared): boolean =>
  !!codeAction && !codeAction.codeActionLiteralSupport;

function resolvesEdits({ codeAction }: Declared): boolean {
  const properties = codeAction?.resolveSupport?.properties;
  return !!codeAction?.dataSupport && Array.isArray(properties) && properties.includes("edit");
}

export function bindActions(session: Session): Offer {
  function stillCurrent(given: unknown): [SparqlDocument, TextEdit[]] {
    const [uri, version, edits] = validate(versionedEdits, given);
    const document = session.openDocument(uri);
    if (document.version === version) return [document, edits];
    throw new Refusal("The text has changed since this action was offered");
  }

  session.onDocumentRequest(CodeActionRequest.type, actionParams, (document, params) => {
    const { declared, client, service } = session;
    const { only } = params.context;
    const asCommands = takesOnlyCommands(declared);
    const resolves = !asCommands && resolvesEdits(declared);
    const actions = service.codeActions(document, params.range, { only, resolves });
    if (!asCommands) return actions.map((action) => fitAction(action, declared, only));
    if (client.workspace && !client.workspace.applyEdit) return [];
    const { uri, version } = document;
    return actions.map(({ title, edit }): Command => ({
      title,
      command: APPLY_ACTION,
      arguments: [uri, version, edit?.changes?.[uri]],
    }));
  });

  session.onRequest(CodeActionResolveRequest.type, chosenAction, (action) => {
    if (!action.data) return action;
    const [document, edits] = stillCurrent(action.data);
    if (!session.service.doNoHarm(document, edits))
      throw new Refusal("This action would add an Error to the text");
    return { ...action, edit: { changes: { [document.uri]: edits } } };
  });

  session.commands.set(APPLY_ACTION, (given) => {
    const [{ uri }, edits] = stillCurrent(given);
    return session.connection.workspace.applyEdit({ changes: { [uri]: edits } });
  });

  const { Empty, QuickFix, Refactor, SourceOrganizeImports, SourceFixAll } = CodeActionKind;
  const codeActionKinds = [Empty, QuickFix, Refactor, SourceOrganizeImports, SourceFixAll];
  return (declared) =>
    takesOnlyCommands(declared)
      ? { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_ACTION] } }
      : {
          codeActionProvider: {
            codeActionKinds,
            ...(resolvesEdits(declared) && { resolveProvider: true }),
          },
        };
}
