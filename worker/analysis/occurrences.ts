import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { firstIndex } from "../syntax/span.js";
import { soleTerm } from "../syntax/token-stream.js";
import { isOperation, scopesOf } from "./bindings.js";
import { DisjointSets } from "./disjoint-sets.js";
import { eachPart, isVariable, outlineOf, type Part } from "./outline.js";
import { isExists } from "./select.js";

export interface Occurrence extends Part {
  /** Whether it gives the variable a value, as in a pattern, and does not just read it. */
  binds: boolean;
  /** Stands for the query, sub-select or update that it is written in. */
  scope: number;
}

const readers = new Set([
  ...[T.SelectClause, T.GroupClause, T.HavingClause, T.OrderClause, T.DescribeQuery],
  ...[T.Filter, T.Bind, T.Let, T.DeleteClause, T.InsertClause],
]);

/** These hand the values of a solution to the pattern in them. */
export const isCorrelating = (part: Part): boolean =>
  isExists(part) || part.term === T.LateralGraphPattern;

/**
 * Tells which occurrences are one variable. A sub-select has variables of its own, and shares only
 * those that it projects. Within EXISTS and LATERAL it shares all, since engines differ in which
 * outer values they let in.
 */
export class Variables {
  /** In text order. */
  readonly occurrences: Occurrence[] = [];
  private readonly shared = new DisjointSets<string>();
  private readonly scopeNumbers = new Map<Part, number>();
  private grouped: Map<string, Occurrence[]> | undefined;

  constructor(private readonly source: SparqlDocument) {
    this.read(outlineOf(source), 0, true);
  }

  private scopeOf(part: Part): number {
    if (!this.scopeNumbers.has(part)) this.scopeNumbers.set(part, this.scopeNumbers.size + 1);
    return this.scopeNumbers.get(part) ?? 0;
  }

  private share(from: Part, scope: number): void {
    const inner = this.scopeOf(from);
    for (const name of scopesOf(this.source).boundBy(from).keys()) {
      this.shared.join(`${scope} ${name}`, `${inner} ${name}`);
    }
  }

  private read(parent: Part, scope: number, binds: boolean, isCorrelated = false): void {
    const hasPattern = parent.children.some(({ term }) => term === T.GroupGraphPattern);
    for (const part of parent.children) {
      if (isVariable(part)) {
        const { term, from, to, name, children } = part;
        this.occurrences.push({
          term,
          from,
          to,
          name,
          children,
          scope,
          binds: binds || term !== T.Var,
        });
        continue;
      }
      if (part.term === T.Skipped && soleTerm(part.name) === T.Var) {
        this.occurrences.push({
          ...part,
          term: T.Var,
          name: part.name.slice(1),
          scope,
          binds: false,
        });
      }
      const included = part.term === T.Include ? scopesOf(this.source).included(part) : undefined;
      if (included) this.share(included, scope);
      if (part.term === T.SubSelect && !isCorrelated) this.share(part, scope);
      // The outermost query shares scope 0 with its trailing VALUES.
      const isOwnScope =
        part.term === T.NamedSubquery ||
        (isOperation(part) && parent.term !== T.Query && !isCorrelated);
      const reads = readers.has(part.term) || (part.term === T.ConstructTemplate && hasPattern);
      const isPattern = part.term === T.GroupGraphPattern;
      this.read(
        part,
        isOwnScope ? this.scopeOf(part) : scope,
        isPattern || (binds && !reads),
        isCorrelated || isCorrelating(part),
      );
    }
  }

  /** The occurrence that the cursor touches. */
  at(offset: number): Occurrence | undefined {
    const found = this.occurrences[firstIndex(this.occurrences, ({ from }) => from > offset) - 1];
    return found && offset <= found.to ? found : undefined;
  }

  /** The scopes that a variable reaches, also those where only a `*` selects it. */
  scopesOf({ name, scope }: Occurrence): number[] {
    const key = this.shared.find(`${scope} ${name}`);
    return [0, ...this.scopeNumbers.values()].filter(
      (other) => this.shared.find(`${other} ${name}`) === key,
    );
  }

  /** All occurrences of the variable that has this name in this scope, in text order. */
  named(name: string, scope: number): Occurrence[] {
    if (!this.grouped) {
      this.grouped = new Map();
      for (const occurrence of this.occurrences) {
        const key = this.shared.find(`${occurrence.scope} ${occurrence.name}`);
        const same = this.grouped.get(key);
        if (same) same.push(occurrence);
        else this.grouped.set(key, [occurrence]);
      }
    }
    return this.grouped.get(this.shared.find(`${scope} ${name}`)) ?? [];
  }
}

export const variablesOf = perVersion((document) => new Variables(document));

/** The variables written anywhere below `parent`, in text order. */
export function variablesIn(parent: Part): Part[] {
  const found: Part[] = [];
  eachPart(parent, (part) => void (isVariable(part) && found.push(part)));
  return found;
}
