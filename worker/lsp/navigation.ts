import * as v from "valibot";
import * as lsp from "vscode-languageserver";
import { tokenTypes } from "../service.js";
import { fitFolds } from "./capabilities.js";
import { documentParams, position, positionParams, rangeParams, textDocument } from "./params.js";
import type { Offer, Session } from "./session.js";

const renameParams = v.object({ textDocument, position, newName: v.string() });
const referenceParams = v.object({
  textDocument,
  position,
  context: v.nullish(v.object({ includeDeclaration: v.nullish(v.boolean(), true) }), {}),
});
const selectionParams = v.object({ textDocument, positions: v.array(position) });
const workspaceSymbolParams = v.object({ query: v.nullish(v.string(), "") });

export function bindNavigation(session: Session): Offer {
  const { service } = session;
  const on = session.onDocumentRequest.bind(session);
  on(lsp.PrepareRenameRequest.type, positionParams, (document, { position }) =>
    service.prepareRename(document, position),
  );
  on(lsp.RenameRequest.type, renameParams, (document, { position, newName }) =>
    service.rename(document, position, newName),
  );
  on(lsp.ReferencesRequest.type, referenceParams, (document, { position, context }) =>
    service.references(document, position, context.includeDeclaration),
  );
  on(lsp.DocumentHighlightRequest.type, positionParams, (document, { position }) =>
    service.highlights(document, position),
  );
  on(lsp.DefinitionRequest.type, positionParams, (document, { position }) =>
    service.definitions(document, position),
  );
  on(lsp.DocumentSymbolRequest.type, documentParams, service.documentSymbols);
  on(lsp.FoldingRangeRequest.type, documentParams, (document) =>
    fitFolds(service.foldingRanges(document), session.declared),
  );
  on(lsp.SelectionRangeRequest.type, selectionParams, (document, { positions }) =>
    positions.map((position) => service.selectionRange(document, position)),
  );
  on(lsp.SemanticTokensRequest.type, documentParams, (document) =>
    service.semanticTokens(document),
  );
  on(lsp.SemanticTokensRangeRequest.type, rangeParams, (document, { range }) =>
    service.semanticTokens(document, range),
  );
  session.onRequest(lsp.WorkspaceSymbolRequest.type, workspaceSymbolParams, ({ query }) =>
    service.workspaceSymbols([...session.documents.values()], query),
  );

  return ({ rename }) => ({
    renameProvider: rename && !rename.prepareSupport ? true : { prepareProvider: true },
    referencesProvider: true,
    documentHighlightProvider: true,
    definitionProvider: true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    semanticTokensProvider: { legend: { tokenTypes, tokenModifiers: [] }, full: true, range: true },
  });
}
