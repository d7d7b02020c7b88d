// What GROUP BY hides, and two ways in which SQL's differs from it.
import * as T from "../../grammar/parser.terms.js";
import { ofAnyEngine } from "../dialects/index.js";
import { bindingsOf } from "./bindings.js";
import {
  type Assignment,
  Expression,
  isExists,
  meaningOf,
  type Operation,
  outsideExists,
  type Part,
  type Variable,
} from "./model/index.js";

const AGGREGATE_NAME =
  /aggregate[#/]|^agg\w*:|[:#/_](group_\w+|stde?v\w*|stddev\w*|var(iance|_\w+)?|median|mode|percentile|mean|sum|count|avg|agg\w*|\w+_agg)>?$/i;

const AGGREGATE_NAMES = [AGGREGATE_NAME, ...ofAnyEngine("aggregates")];

/** The standard lets an engine add aggregates named by an IRI, which look like any other call. */
const mayAggregate = (part: Part): boolean =>
  part.term === T.Aggregate ||
  (part.is(T.FunctionCall) &&
    (!!part.child(T.DISTINCT) ||
      AGGREGATE_NAMES.some((names) => names.test(part.callee?.text ?? ""))));

/** The variables in a clause of a grouped query that grouping has left no single value. */
export function ungroupedVariables(query: Operation, clause: number): Variable[] {
  const columns = clause === T.SelectClause ? [] : query.columns;
  const available = new Set([...query.groupKeys, ...columns].map(({ name }) => name));
  const variables = query
    .child(clause)
    ?.find(T.Var, (part) => !isExists(part) && !mayAggregate(part));
  return (variables ?? []).filter(({ name, isTarget }) => {
    if (isTarget) available.add(name);
    return !available.has(name);
  });
}

/** A GROUP BY variable that only SELECT binds, as in `SELECT (YEAR(?d) AS ?y) … GROUP BY ?y`. */
export interface AliasAsKey {
  key: Variable;
  projection: Assignment;
}

/** SQL allows these; here the groups are formed before SELECT is evaluated. */
export function aliasesAsKeys({ groupKeys, items, where }: Operation): AliasAsKey[] {
  const keys = new Map(groupKeys.map((key) => [key.name, key]));
  return items.flatMap((projection) => {
    if (!projection.is(T.Projection)) return [];
    const key = keys.get(projection.target?.name ?? "");
    if (!key || key.isTarget || (where && bindingsOf(where).has(key.name))) return [];
    return projection.find(T.Aggregate, outsideExists).length > 0 ? [] : [{ key, projection }];
  });
}

const LONGEST_COMPARED = 500;

/** Finds the expression around a variable that repeats a key of the query, and that key. */
export function keyFinder(
  query: Operation,
): (variable: Part) => { expression: Part; key: Assignment } | null {
  const keys = new Map(query.groupConditions.map((key) => [meaningOf(key.value ?? key), key]));
  return (variable) => {
    for (let part = variable.parent; part instanceof Expression; part = part.parent) {
      const key = part.to - part.from < LONGEST_COMPARED && keys.get(meaningOf(part));
      if (key) return { expression: part, key };
    }
    return null;
  };
}
