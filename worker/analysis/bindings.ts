// Which variables a pattern brings into scope, as section 18.2.1 of the specification defines it.
import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { childOf, type Part, partsAround, partsOf, Target } from "./outline.js";
import {
  columnOf,
  groupKeys,
  isSelect,
  queryForms,
  selectItems,
  starOf,
  whereOf,
} from "./select.js";

/** Variable name to the occurrence that first binds it, in order of appearance. */
export type Bindings = ReadonlyMap<string, Part>;

const NO_BINDINGS: Bindings = new Map();

export class Scopes {
  private readonly known = new Map<Part, Bindings>();
  private readonly subqueries = new Map<string, Part>();

  constructor(document: SparqlDocument) {
    for (const subquery of partsOf(document, T.NamedSubquery)) {
      const name = childOf(subquery, T.SubqueryName)?.name;
      if (name) this.subqueries.set(name, subquery);
    }
  }

  /** The named subquery that an INCLUDE refers to. */
  included(include: Part): Part | undefined {
    return this.subqueries.get(childOf(include, T.SubqueryName)?.name ?? "");
  }

  /** The variables in scope after `pattern`, which may be any part, even a whole query. */
  boundBy(pattern: Part | undefined): Bindings {
    if (!pattern) return NO_BINDINGS;
    let bindings = this.known.get(pattern);
    if (!bindings) {
      const found = new Map<string, Part>();
      // Stored before it is filled, so that a subquery that includes itself ends.
      this.known.set(pattern, (bindings = found));
      this.collect(pattern, found);
    }
    return bindings;
  }

  /** Adds what `pattern` binds to `found`. */
  collect(pattern: Part, found: Map<string, Part>): void {
    const add = (variable: Part | undefined): void => {
      if (variable && !found.has(variable.name)) found.set(variable.name, variable);
    };
    switch (pattern.term) {
      case T.Var:
        return add(pattern);
      case T.Bind:
      case T.Let:
        return add(childOf(pattern, Target));
      case T.Include:
        return this.includedBindings(pattern).forEach(add);
      case T.SelectQuery:
      case T.SubSelect:
        if (starOf(pattern)) return this.matchedBy(pattern).forEach(add);
        return selectItems(pattern).map(columnOf).forEach(add);
      case T.Filter:
      case T.MinusGraphPattern:
        return;
    }
    for (const child of pattern.children) {
      if (child.term === T.Var) add(child);
      else if (child.term === T.GroupGraphPattern) this.boundBy(child).forEach(add);
      else if (child.children.length > 0) this.collect(child, found);
    }
  }

  private includeDepth = 0;

  private includedBindings(include: Part): Bindings {
    // Chains of subqueries are not nested in the text, so the nesting limit does not bound them.
    if (this.includeDepth >= 64) return NO_BINDINGS;
    this.includeDepth++;
    const bindings = this.boundBy(this.included(include));
    this.includeDepth--;
    return bindings;
  }

  /** What a query's WHERE and trailing VALUES bind, before grouping and projection. */
  matchedBy(query: Part, values = childOf(query, T.ValuesClause)): Bindings {
    const matched = this.boundBy(whereOf(query));
    if (!values) return matched;
    const all = new Map(matched);
    this.collect(values, all);
    return all;
  }
}

export const scopesOf = perVersion((document) => new Scopes(document));

/** The trailing VALUES of a query. The outermost one's stands beside it, in the grammar's `Query`. */
export function trailingValues(document: SparqlDocument, query: Part): Part | undefined {
  return childOf(
    query.term === T.SubSelect ? query : partsOf(document, T.Query)[0],
    T.ValuesClause,
  );
}

/** What `SELECT *` would select in this query, in order of first appearance. */
export const selectable = (document: SparqlDocument, query: Part): Bindings =>
  scopesOf(document).matchedBy(query, trailingValues(document, query));

const operations = new Set([
  ...queryForms,
  ...[T.Modify, T.DeleteWhere, T.InsertData, T.DeleteData],
]);

/** Whether a part is a query, a sub-select or an update operation: each has its own variables. */
export const isOperation = ({ term }: Part): boolean => operations.has(term);

/**
 * The variables that it makes sense to write at the cursor, those that come later included: all of
 * the innermost query or update, less what its sub-selects, MINUS and EXISTS keep to themselves.
 */
export function variablesAt(document: SparqlDocument, offset: number): Bindings {
  const scopes = scopesOf(document);
  const around = partsAround(document, offset);
  const start = around.findLastIndex(isOperation);
  const operation = around[start];
  const found = new Map<string, Part>();
  if (!operation) return found;
  for (const [name, variable] of selectable(document, operation)) found.set(name, variable);
  for (const part of around.slice(start)) {
    const isPattern = part.term === T.GroupGraphPattern || part.term === T.DeleteWhere;
    if (isPattern) scopes.collect(part, found);
  }
  const columns = isSelect(operation) ? selectItems(operation).map(columnOf) : [];
  for (const variable of [...groupKeys(operation, document.text), ...columns]) {
    if (variable && !found.has(variable.name)) found.set(variable.name, variable);
  }
  return found;
}
