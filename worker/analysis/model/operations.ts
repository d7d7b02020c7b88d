import * as T from "../../../grammar/parser.terms.js";
import { type Assignment, outsideExists } from "./expressions.js";
import { Part } from "./part.js";
import type { Variable } from "./terms.js";

export const SELECTS = [T.SelectQuery, T.SubSelect] as const;
export const QUERIES = [...SELECTS, T.ConstructQuery, T.DescribeQuery, T.AskQuery] as const;
export const OPERATIONS = [
  ...QUERIES,
  ...([T.Modify, T.DeleteWhere, T.InsertData, T.DeleteData] as const),
] as const;

export type SelectItem = Variable | Assignment;

/** The variable that names an item's column. */
export const columnOf = (item: SelectItem): Variable | undefined =>
  "result" in item ? item.result : item;

/** A query, a sub-select, or an update that has triples. Each has variables of its own. */
export class Operation extends Part {
  /** The pattern that it matches; `CONSTRUCT WHERE` has only its template. */
  get where(): Part | undefined {
    return this.child(T.GroupGraphPattern) ?? this.child(T.ConstructTemplate);
  }

  /** The trailing VALUES. The outermost query's stands beside it. */
  get values(): Part | undefined {
    return (this.parent?.term === T.Query ? this.parent : this).child(T.ValuesClause);
  }

  /** The `*` of a SELECT or DESCRIBE. */
  get star(): Part | undefined {
    return (this.child(T.SelectClause) ?? this).child(T.Star);
  }

  /** What its SELECT clause lists. */
  get items(): SelectItem[] {
    const members = this.child(T.SelectClause)?.members ?? [];
    return members.filter((part) => part.is(T.Var, T.Projection, T.BareProjection));
  }

  /** The items that have a name, by that. */
  get columns(): Variable[] {
    return this.items.flatMap((item) => columnOf(item) ?? []);
  }

  get groupConditions(): Assignment[] {
    return this.child(T.GroupClause)?.members.filter((part) => part.is(T.GroupCondition)) ?? [];
  }

  /** The variables that GROUP BY keeps: `?a`, `(?a)` and `(… AS ?a)`, but not the `?a` of `(?a + 1)`. */
  get groupKeys(): Variable[] {
    return this.groupConditions.flatMap(({ result }) => result ?? []);
  }

  /** The variables that it reads outside its pattern, and so expects that to bind. */
  get expected(): Variable[] {
    const aliases = new Set<string>();
    const written = this.find(T.Var, ({ term }) => term !== T.GroupGraphPattern);
    return written.filter(
      ({ name, isTarget }) => !(isTarget ? aliases.add(name) : aliases).has(name),
    );
  }

  /** Whether solutions are grouped: by GROUP BY, or into one group by an aggregate. */
  get isGrouped(): boolean {
    const aggregates = (term: number): boolean =>
      !!this.child(term)?.find(T.Aggregate, outsideExists).length;
    return (
      !!this.child(T.GroupClause) ||
      [T.SelectClause, T.HavingClause, T.OrderClause].some(aggregates)
    );
  }
}
