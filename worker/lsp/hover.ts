import type * as v from "valibot";
import type { CancellationToken, Hover } from "vscode-languageserver";
import type { BackendTemplates } from "../endpoint/templates/backend-templates.js";
import { explainIriToken } from "../features/hover/iri.js";
import { explainToken, isExplained } from "../features/hover/local.js";
import type { Lookups } from "../endpoint/lookups.js";
import { backendAt } from "../analysis/services.js";
import { isIri, tokenAt } from "../syntax/nodes.js";
import { positionParams } from "./params.js";
import type { Session } from "./session.js";

/** The stock CodeMirror client gives up on any request after 3 s, and then shows nothing at all. */
export const PATIENCE_MS = 2500;

export function bindHover(session: Session, lookups: Lookups, templates: BackendTemplates): void {
  async function hover(
    { textDocument, position }: v.InferOutput<typeof positionParams>,
    cancellation: CancellationToken,
  ): Promise<Hover | null> {
    const document = session.parsedDocument(textDocument.uri);
    const offset = document.lines.offset(position);
    const token = tokenAt(document.tree, offset, (term) => isIri(term) || isExplained(term));
    if (!token) return null;
    const controller = new AbortController();
    cancellation.onCancellationRequested(() => controller.abort());
    const value = isIri(token.type.id)
      ? await explainIriToken(document, token, {
          backend: backendAt(document, token, session.backends.all()),
          settings: session.settings.completion,
          lookups,
          templates,
          signal: controller.signal,
          patienceMs: PATIENCE_MS,
        })
      : explainToken(document, token);
    if (!value) return null;
    return { contents: { kind: "markdown", value }, range: document.lines.range(token) };
  }

  session.onRequest("textDocument/hover", positionParams, hover);
}
