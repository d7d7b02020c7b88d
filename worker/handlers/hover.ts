import type { Hover } from "vscode-languageserver";
import type { BackendTemplates } from "../endpoint/templates/backend-templates.js";
import { explainIriToken } from "../features/hover/iri.js";
import { explainToken, isExplained } from "../features/hover/local.js";
import type { Lookups } from "../features/lookups.js";
import { backendAt } from "../features/services.js";
import { isIri, tokenAt } from "../syntax/nodes.js";
import { positionParams } from "./params.js";
import type { Session } from "./session.js";

/** The stock CodeMirror client gives up on any request after 3 s, and then shows nothing at all. */
export const PATIENCE_MS = 2500;

export function bindHover(session: Session, lookups: Lookups, templates: BackendTemplates): void {
  session.onRequest(
    "textDocument/hover",
    positionParams,
    async (params, cancellation): Promise<Hover | null> => {
      const document = session.parsedDocument(params.textDocument.uri);
      const offset = document.lines.offset(params.position);
      const token = tokenAt(document.tree, offset, (term) => isIri(term) || isExplained(term));
      if (!token) return null;
      let value: string | undefined;
      if (isIri(token.type.id)) {
        const controller = new AbortController();

        cancellation.onCancellationRequested(() => controller.abort());
        const backend = backendAt(document, token, session.backends.all());
        const settings = session.settings.completion;
        const sources = {
          backend,
          settings,
          lookups,
          templates,
          signal: controller.signal,
          patienceMs: PATIENCE_MS,
        };
        value = await explainIriToken(document, token, sources);
      } else {
        value = explainToken(document, token);
      }
      if (!value) return null;
      return { contents: { kind: "markdown", value }, range: document.lines.range(token) };
    },
  );
}
