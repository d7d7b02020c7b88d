// Rename, references, highlights and definitions of the name at the cursor.
import type * as lsp from "vscode-languageserver";
import { DocumentHighlightKind } from "vscode-languageserver-types";
import type { SparqlDocument } from "../../syntax/document.js";
import type { Span } from "../../syntax/span.js";
import { templateOf } from "../../syntax/template/index.js";
import { Refusal } from "../../validation.js";
import { canRename, rename, whyNotRenamed } from "./rename.js";
import { namedThingAt } from "./symbol.js";

const locations = ({ uri, lines }: SparqlDocument, spans: Span[]): lsp.Location[] =>
  spans.map((span) => ({ uri, range: lines.range(span) }));

/** The document in which every use of a name shows. Throws if a template may hold more of them. */
function withAllUses(document: SparqlDocument): SparqlDocument {
  const template = templateOf(document);
  if (!template) return document;
  if (template.unknown.length === 0 && template.lostAt === Infinity) return template.filled;
  throw new Refusal("A placeholder may use this name too, so it cannot be renamed safely");
}

export function prepareRename(
  document: SparqlDocument,
  at: number,
): lsp.PrepareRenameResult | null {
  const read = withAllUses(document);
  const thing = namedThingAt(read, at);
  if (!thing || !canRename(thing)) return null;
  const reason = whyNotRenamed(read, thing);
  if (reason) throw new Refusal(reason);
  const { kind, here } = thing;
  const name = kind === "prefix" ? { from: here.from, to: here.to - 1 } : here;
  return { range: document.lines.range(name), placeholder: document.slice(name) };
}

export function renameAt(document: SparqlDocument, at: number, newName: string): lsp.WorkspaceEdit {
  const read = withAllUses(document);
  const thing = namedThingAt(read, at);
  if (!thing || !canRename(thing)) {
    throw new Refusal("Only a variable, a declared prefix or a named subquery can be renamed");
  }
  const edits = rename(read, thing, newName).map((edit) => document.lines.textEdit(edit));
  return { changes: { [document.uri]: edits } };
}

export function references(
  document: SparqlDocument,
  at: number,
  includeDeclaration: boolean,
): lsp.Location[] | null {
  const thing = namedThingAt(document, at);
  if (!thing) return null;
  // A variable has no declaration: the pattern that first binds it is a use like any other.
  const isListed = includeDeclaration || thing.kind === "variable";
  const declared = new Set(isListed ? [] : thing.definitions.map(({ from }) => from));
  const uses = thing.occurrences.filter(({ from }) => !declared.has(from));
  return locations(document, uses);
}

export function highlightsOf(document: SparqlDocument, at: number): lsp.DocumentHighlight[] | null {
  const found = references(document, at, true);
  return found && found.map(({ range }) => ({ range, kind: DocumentHighlightKind.Text }));
}

export function definitions(document: SparqlDocument, at: number): lsp.Location[] | null {
  const thing = namedThingAt(document, at);
  return thing?.definitions.length ? locations(document, thing.definitions) : null;
}
