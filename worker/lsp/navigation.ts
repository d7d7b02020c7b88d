import * as v from "valibot";
import { ResponseError } from "vscode-jsonrpc";
import type { ServerCapabilities, Location } from "vscode-languageserver";
import { DocumentHighlightKind, LSPErrorCodes } from "vscode-languageserver";
import { documentSymbols, symbolList } from "../features/navigation/document-symbols.js";
import { foldingRanges } from "../features/navigation/folding.js";
import { canRename, rename, whyNotRenamed } from "../features/navigation/rename.js";
import { selectionRange } from "../features/navigation/selection-range.js";
import { semanticTokens, tokenTypes } from "../features/navigation/semantic-tokens.js";
import { type NamedThing, namedThingAt } from "../features/navigation/symbol.js";
import type { SparqlDocument } from "../syntax/document.js";
import type { Span } from "../syntax/span.js";
import { documentParams, position, positionParams, rangeParams, textDocument } from "./params.js";
import type { Session } from "./session.js";

const renameParams = v.object({ textDocument, position, newName: v.string() });
const referenceParams = v.object({
  textDocument,
  position,
  context: v.nullish(v.object({ includeDeclaration: v.nullish(v.boolean(), true) }), {}),
});
const selectionParams = v.object({ textDocument, positions: v.array(position) });
const workspaceSymbolParams = v.object({ query: v.nullish(v.string(), "") });

const locations = ({ uri, lines }: SparqlDocument, spans: Span[]): Location[] =>
  spans.map((span) => ({ uri, range: lines.range(span) }));

function bindNames(session: Session): void {
  function locate(
    params: v.InferOutput<typeof positionParams>,
  ): [SparqlDocument, NamedThing | null] {
    const document = session.parsedDocument(params.textDocument.uri);
    return [document, namedThingAt(document, document.lines.offset(params.position))];
  }

  session.onRequest("textDocument/prepareRename", positionParams, (params) => {
    const [document, thing] = locate(params);
    if (!thing || !canRename(thing)) return null;
    const reason = whyNotRenamed(document, thing);
    if (reason) throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
    const name =
      thing.kind === "prefix" ? { from: thing.here.from, to: thing.here.to - 1 } : thing.here;
    return { range: document.lines.range(name), placeholder: document.slice(name) };
  });

  session.onRequest("textDocument/rename", renameParams, (params) => {
    const [document, thing] = locate(params);
    if (!thing || !canRename(thing)) {
      throw new ResponseError(
        LSPErrorCodes.RequestFailed,
        "Only a variable, a declared prefix or a named subquery can be renamed",
      );
    }
    const edits = rename(document, thing, params.newName).map((edit) =>
      document.lines.textEdit(edit),
    );
    return { changes: { [document.uri]: edits } };
  });

  session.onRequest("textDocument/references", referenceParams, (params) => {
    const [document, thing] = locate(params);
    if (!thing) return null;
    // A variable has no declaration: the pattern that first binds it is a use like any other.
    const isListed = params.context.includeDeclaration || thing.kind === "variable";
    const declared = new Set(isListed ? [] : thing.definitions.map(({ from }) => from));
    return locations(
      document,
      thing.occurrences.filter(({ from }) => !declared.has(from)),
    );
  });

  session.onRequest("textDocument/documentHighlight", positionParams, (params) => {
    const [{ lines }, thing] = locate(params);
    return thing?.occurrences.map((span) => ({
      range: lines.range(span),
      kind: DocumentHighlightKind.Text,
    }));
  });

  session.onRequest("textDocument/definition", positionParams, (params) => {
    const [document, thing] = locate(params);
    return thing?.definitions.length ? locations(document, thing.definitions) : null;
  });
}

function bindStructure(session: Session): void {
  session.onRequest("textDocument/documentSymbol", documentParams, ({ textDocument }) => {
    const isFlat =
      session.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === false;
    return (isFlat ? symbolList : documentSymbols)(session.parsedDocument(textDocument.uri));
  });

  session.onRequest("workspace/symbol", workspaceSymbolParams, ({ query }) =>
    [...session.documents.values()]
      .flatMap(symbolList)
      .filter(({ name }) => name.toLowerCase().includes(query.toLowerCase())),
  );

  session.onRequest("textDocument/foldingRange", documentParams, ({ textDocument }) =>
    foldingRanges(session.parsedDocument(textDocument.uri)),
  );

  session.onRequest(
    "textDocument/selectionRange",
    selectionParams,
    ({ textDocument, positions }) => {
      const document = session.parsedDocument(textDocument.uri);
      return positions.map((at) => selectionRange(document, document.lines.offset(at)));
    },
  );

  session.onRequest("textDocument/semanticTokens/full", documentParams, ({ textDocument }) => {
    const document = session.parsedDocument(textDocument.uri);
    return { data: semanticTokens(document, { from: 0, to: document.text.length }) };
  });

  session.onRequest("textDocument/semanticTokens/range", rangeParams, ({ textDocument, range }) => {
    const document = session.parsedDocument(textDocument.uri);
    return { data: semanticTokens(document, document.lines.span(range)) };
  });
}

export function bindNavigation(session: Session): ServerCapabilities {
  bindNames(session);
  bindStructure(session);
  return {
    renameProvider: { prepareProvider: true },
    referencesProvider: true,
    documentHighlightProvider: true,
    definitionProvider: true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    semanticTokensProvider: { legend: { tokenTypes, tokenModifiers: [] }, full: true, range: true },
  };
}
