import * as v from "valibot";
import * as lsp from "vscode-languageserver";
import { LITERAL_TRIGGERS } from "../service.js";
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
    (document, { position, sources, context }, token) =>
      service.complete(document, position, { ...context, sources, signal: signalOf(token) }),
  );
  on(lsp.SignatureHelpRequest.type, positionParams, (document, { position }) =>
    service.signatureHelp(document, position),
  );
  on(lsp.HoverRequest.type, positionParams, (document, { position }, token) =>
    service.hover(document, position, signalOf(token)),
  );
  session.onRequest(lsp.CompletionResolveRequest.type, resolveParams, service.resolveCompletion);

  return {
    completionProvider: {
      triggerCharacters: ["?", " ", "$", ":", "/", ...LITERAL_TRIGGERS],
      resolveProvider: true,
    },
    signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [";"] },
    hoverProvider: true,
  };
}
