import * as v from "valibot";
import * as lsp from "vscode-languageserver";
import { COMPLETION_TRIGGERS } from "../completion-triggers.js";
import { fitHover, fitItem, fitSignatures } from "./capabilities.js";
import { positionParams } from "./params.js";
import { type Session, signalOf } from "./session.js";

const completionParams = v.object({
  ...positionParams.entries,
  sources: v.nullish(v.picklist(["local", "endpoint", "joined"])),
  context: v.nullish(v.object({ triggerCharacter: v.nullish(v.string()) }), {}),
});
const resolveParams: v.GenericSchema<{ label: string }> = v.looseObject({ label: v.string() });

export function bindCompletion(session: Session): lsp.ServerCapabilities {
  const { service } = session;
  const on = session.onDocumentRequest.bind(session);
  on(
    lsp.CompletionRequest.type,
    completionParams,
    async (document, { position, sources, context }, token) => {
      const request = { ...context, sources, signal: signalOf(token) };
      const list = await service.complete(document, position, request);
      return { ...list, items: list.items.map((item) => fitItem(item, session.declared)) };
    },
  );
  on(lsp.SignatureHelpRequest.type, positionParams, (document, { position }) =>
    fitSignatures(service.signatureHelp(document, position), session.declared),
  );
  on(lsp.HoverRequest.type, positionParams, async (document, { position }, token) =>
    fitHover(await service.hover(document, position, signalOf(token)), session.declared),
  );
  session.onRequest(lsp.CompletionResolveRequest.type, resolveParams, (item) =>
    fitItem(service.resolveCompletion(item), session.declared),
  );

  return {
    completionProvider: {
      triggerCharacters: COMPLETION_TRIGGERS,
      resolveProvider: true,
    },
    signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [";"] },
    hoverProvider: true,
  };
}
