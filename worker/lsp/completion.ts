import * as v from "valibot";
import type { CancellationToken, CompletionList, ServerCapabilities } from "vscode-languageserver";
import { BackendTemplates } from "../endpoint/templates/backend-templates.js";
import { type Cursor, cursorAt } from "../features/completion/cursor.js";
import { inquiryAt } from "../features/completion/endpoint/inquiry.js";
import { Searcher } from "../features/completion/endpoint/searcher.js";
import { candidateSuggestions } from "../features/completion/endpoint/suggestions.js";
import { localSuggestions } from "../features/completion/local.js";
import { type Suggestion, type Surroundings, toItems } from "../features/completion/suggestion.js";
import { isUnfinished } from "../features/completion/unfinished.js";
import { documentationOf } from "../features/documentation/index.js";
import { Lookups } from "../endpoint/lookups.js";
import { backendAt } from "../analysis/services.js";
import { signatureAt } from "../features/signature-help.js";
import { MessageType } from "vscode-languageserver";
import type { CompletionVerdict } from "../protocol.js";
import { bindHover, PATIENCE_MS } from "./hover.js";
import { positionParams } from "./params.js";
import type { Session } from "./session.js";

const completionParams = v.object({
  ...positionParams.entries,
  sources: v.nullish(v.picklist(["local", "endpoint"])),
  context: v.nullish(v.object({ triggerCharacter: v.nullish(v.string()) })),
});
type Params = v.InferOutput<typeof completionParams>;

/** These also close a string, or stand in a comment or an IRI, where no list is wanted. */
const LITERAL_TRIGGERS = ['"', "'", "@"];

const resolveParams = v.looseObject({ label: v.string(), data: v.optional(v.unknown()) });
const withTopic = v.object({ topic: v.string() });

/** Completion, hover and signature help, which share what they learn from the backends. */
export function bindCompletion(session: Session): ServerCapabilities {
  const lookups = new Lookups(
    session.network,
    (message) =>
      void session.connection.sendNotification("window/logMessage", {
        type: MessageType.Warning,
        message,
      }),
  );
  const templates = new BackendTemplates((message) =>
    session.showMessage(MessageType.Warning, message),
  );
  const searcher = new Searcher(lookups, templates);
  session.backends.onDataChange((backend) => lookups.forget(backend));
  session.onConfigurationChange(() => {
    for (const backend of session.backends.all()) templates.load(backend);
  });
  session.onDocumentChange((uri) => {
    if (!session.documents.has(uri)) searcher.stop(uri);
  });

  function surroundingsOf({ probe, node }: Cursor): Surroundings {
    const backends = session.backends.all();
    const backend = backendAt(probe, node, backends);
    const labelOf = (iri: string): string | undefined =>
      backend && lookups.memoryOf(backend).labelOf(iri);
    return { settings: session.settings, backend, backends, labelOf };
  }

  async function askEndpoint(
    { textDocument, sources }: Params,
    cursor: Cursor,
    surroundings: Surroundings,
    cancellation: CancellationToken,
  ): Promise<Suggestion[]> {
    const inquiry = inquiryAt(cursor, surroundings);
    if (!inquiry || cancellation.isCancellationRequested) return [];
    const controller = new AbortController();
    cancellation.onCancellationRequested(() => controller.abort());
    // A client that wants local items too must get them in time.
    const patienceMs = sources ? null : PATIENCE_MS;
    const candidates = await searcher.search(textDocument.uri, inquiry, controller, patienceMs);
    return candidateSuggestions(candidates, cursor, inquiry, surroundings.settings);
  }

  session.onRequest(
    "textDocument/completion",
    completionParams,
    async (params, cancellation): Promise<CompletionList & CompletionVerdict> => {
      const { textDocument, position, sources, context } = params;
      const document = session.parsedDocument(textDocument.uri);
      if (sources !== "local") searcher.stop(textDocument.uri);
      const cursor = cursorAt(document, document.lines.offset(position));
      const isInLiteral = cursor?.typed.kind === "string" || cursor?.typed.kind === "language";
      if (!cursor || (!isInLiteral && LITERAL_TRIGGERS.includes(context?.triggerCharacter ?? ""))) {
        return { isIncomplete: false, items: [] };
      }
      const surroundings = surroundingsOf(cursor);
      const local = sources === "endpoint" ? [] : localSuggestions(cursor, surroundings);
      const remote =
        sources === "local" ? [] : await askEndpoint(params, cursor, surroundings, cancellation);
      const counted = new Set(remote.map(({ label }) => label));
      const items = [local.filter(({ label }) => !counted.has(label)), remote].flatMap((found) =>
        toItems(cursor, found, session.client),
      );
      return { isIncomplete: true, items, isUnfinished: isUnfinished(cursor.typed) };
    },
  );

  session.onRequest("completionItem/resolve", resolveParams, (item) => {
    const value = v.is(withTopic, item.data) && documentationOf(item.data.topic);
    return value ? { ...item, documentation: { kind: "markdown", value } } : item;
  });

  session.onRequest("textDocument/signatureHelp", positionParams, ({ textDocument, position }) => {
    const document = session.parsedDocument(textDocument.uri);
    return signatureAt(document, document.lines.offset(position));
  });

  bindHover(session, lookups, templates);

  return {
    completionProvider: {
      triggerCharacters: ["?", " ", "$", ":", "/", ...LITERAL_TRIGGERS],
      resolveProvider: true,
    },
    signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [";"] },
    hoverProvider: true,
  };
}
