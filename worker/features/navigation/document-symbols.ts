import {
  type DocumentSymbol,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver-types";
import * as T from "../../../grammar/parser.terms.js";
import { Operation, type Part, rootOf } from "../../analysis/model/index.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import type { SparqlDocument } from "../../syntax/document.js";
import type { Span } from "../../syntax/span.js";

const operationNames = new Map([
  [T.SelectQuery, "SELECT"],
  [T.SubSelect, "SELECT"],
  [T.ConstructQuery, "CONSTRUCT"],
  [T.DescribeQuery, "DESCRIBE"],
  [T.AskQuery, "ASK"],
  [T.InsertData, "INSERT DATA"],
  [T.DeleteData, "DELETE DATA"],
  [T.DeleteWhere, "DELETE WHERE"],
]);

function nameOf(operation: Part): string {
  if (operation.term === T.NamedSubquery) return operation.child(T.SubqueryName)?.name ?? "WITH";
  const clauses = [
    operation.child(T.DeleteClause) && "DELETE",
    operation.child(T.InsertClause) && "INSERT",
  ];
  return operationNames.get(operation.term) ?? clauses.filter(Boolean).join(" ");
}

/** Prefixes, then each operation with the variables that it binds and its sub-selects. */
export function documentSymbols(document: SparqlDocument): DocumentSymbol[] {
  const symbol = (
    name: string,
    kind: SymbolKind,
    whole: Span,
    label: Span = whole,
  ): DocumentSymbol => ({
    name,
    kind,
    range: document.lines.range(whole),
    selectionRange: document.lines.range(label),
  });

  function collect(parent: Part, found: DocumentSymbol[], listed: Set<string>): DocumentSymbol[] {
    for (const part of parent.children) {
      if (part instanceof Operation || part.term === T.NamedSubquery) {
        const keyword = document.tree.resolve(part.from, 1);
        found.push({
          ...symbol(nameOf(part), SymbolKind.Function, part, keyword),
          children: collect(part, [], new Set()),
        });
      } else if (part.children.length > 0) {
        collect(part, found, listed);
      } else if (part.is(T.Var) && !listed.has(part.name) && part.binds) {
        listed.add(part.name);
        found.push(symbol(`?${part.name}`, SymbolKind.Variable, part));
      }
    }
    return found;
  }

  const prefixes = prefixesOf(document).declarations.map((declaration) => ({
    ...symbol(`${declaration.prefix}:`, SymbolKind.Namespace, declaration, declaration.label),
    detail: declaration.namespace,
  }));
  return collect(rootOf(document), prefixes, new Set());
}

/** The same symbols as a flat list. */
export function symbolList(document: SparqlDocument): SymbolInformation[] {
  const list: SymbolInformation[] = [];
  const add = (symbols: DocumentSymbol[], containerName?: string): void => {
    for (const { name, kind, range, children = [] } of symbols) {
      list.push({ name, kind, location: { uri: document.uri, range }, containerName });
      add(children, name);
    }
  };
  add(documentSymbols(document));
  return list;
}
