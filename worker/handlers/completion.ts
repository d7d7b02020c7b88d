import * as v from "valibot";
import type { CompletionList, ServerCapabilities } from "vscode-languageserver";
import { cursorAt } from "../features/completion/cursor.js";
import { localSuggestions } from "../features/completion/local.js";
import { type Surroundings, toItems } from "../features/completion/suggestion.js";
import { documentationOf } from "../features/documentation/index.js";
import { backendAt } from "../features/services.js";
import { signatureAt } from "../features/signature-help.js";
import { positionParams } from "./params.js";
import type { Session } from "./session.js";

const completionParams = v.object({
  ...positionParams.entries,
  sources: v.nullish(v.picklist(["local", "endpoint"])),
});
const resolveParams = v.looseObject({ label: v.string(), data: v.optional(v.unknown()) });
const withTopic = v.object({ topic: v.string() });

export function bindCompletion(session: Session): ServerCapabilities {
  session.onRequest("textDocument/completion", completionParams, (params): CompletionList => {
    const document = session.parsedDocument(params.textDocument.uri);
    const cursor = cursorAt(document, document.lines.offset(params.position));
    if (!cursor || params.sources === "endpoint") return { isIncomplete: false, items: [] };
    const backends = session.backends.all();
    const backend = backendAt(cursor.probe, cursor.node, backends);
    const surroundings: Surroundings = {
      settings: session.settings,
      backend,
      backends,
      labelOf: () => undefined,
    };
    return {
      isIncomplete: true,
      items: toItems(cursor, localSuggestions(cursor, surroundings), session.client),
    };
  });

  session.onRequest("completionItem/resolve", resolveParams, (item) => {
    const value = v.is(withTopic, item.data) && documentationOf(item.data.topic);
    return value ? { ...item, documentation: { kind: "markdown", value } } : item;
  });

  session.onRequest("textDocument/signatureHelp", positionParams, ({ textDocument, position }) => {
    const document = session.parsedDocument(textDocument.uri);
    return signatureAt(document, document.lines.offset(position));
  });

  return {
    completionProvider: { triggerCharacters: ["?", " ", "$", ":", "/"], resolveProvider: true },
    signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [";"] },
  };
}
