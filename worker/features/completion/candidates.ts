// Which variables make sense at the cursor.
import * as T from "../../../grammar/parser.terms.js";
import { bindingsOf, matchedBy } from "../../analysis/bindings.js";
import { labelSuffixes } from "../../analysis/engine-variables.js";
import {
  Operation,
  OPERATIONS,
  outsideExists,
  type Part,
  type Variable,
} from "../../analysis/model/index.js";
import { type Cursor, PLACEHOLDER_NAME } from "./cursor.js";

export interface Candidates {
  /** The innermost query or update. */
  operation: Operation;
  /** Each name once, with a place where it is written. */
  variables: Pick<Variable, "name" | "from">[];
}

/** The innermost query or update. The VALUES at the end of a query stands beside it. */
export const operationAround = (part: Part): Operation | undefined =>
  part.closest(...OPERATIONS) ??
  part.closest(T.Query)?.children.find((child) => child instanceof Operation);

/** The variables that the FILTERs and BINDs of a group read. */
const readIn = (group: Part): Variable[] =>
  group.children
    .filter(({ term }) => term === T.Filter || term === T.Bind)
    .flatMap((part) => part.find(T.Var, outsideExists))
    .filter(({ isTarget }) => !isTarget);

/** Whether a name would be illegal or pointless to write here. */
function excludedAt({ slot, part }: Cursor, operation: Operation): (name: string) => boolean {
  const holder = part.parent;
  if (slot === "alias" && holder?.term === T.Bind && holder.parent) {
    const bound = bindingsOf(holder.parent);
    return (name) => bound.has(name, holder.from);
  }
  const names = new Set(
    [
      ...(slot === "groupKey" ? operation.groupKeys : []),
      ...(slot === "alias" ? matchedBy(operation).places : []),
      ...(slot === "projection" || (slot === "alias" && holder?.term !== T.GroupCondition)
        ? operation.columns
        : []),
    ].map(({ name }) => name),
  );
  return (name) => names.has(name);
}

/** Null outside a query, and in the data of INSERT DATA and DELETE DATA. */
export function candidatesAt(cursor: Cursor): Candidates | null {
  const { probe, part, slot } = cursor;
  const operation = operationAround(part);
  if (!operation || operation.term === T.InsertData || operation.term === T.DeleteData) return null;
  const { ancestors } = part;
  const isInside = ancestors.includes(operation);
  const inner = ancestors.slice(ancestors.indexOf(operation) + 1);
  const clause = isInside ? inner[0]?.term : undefined;
  const groups = inner.filter(({ term }) => term === T.GroupGraphPattern);
  const matched = matchedBy(operation).places;
  const hidden = new Set<string>();
  const columns = operation.columns.filter(({ name, isTarget, to }) => {
    const isLater = clause === T.SelectClause ? to >= part.from : clause === T.GroupGraphPattern;
    return !(isTarget && isLater ? hidden.add(name) : hidden).has(name);
  });
  const mustBeKey =
    clause === T.SelectClause &&
    slot !== "alias" &&
    operation.child(T.GroupClause) !== undefined &&
    !inner.some(({ term }) => term === T.Aggregate || term === T.GroupGraphPattern);

  // Those that come later count too, but not what sub-selects, MINUS and EXISTS keep to themselves.
  const patterns = operation.term === T.DeleteWhere ? [operation] : groups;
  let variables: Candidates["variables"] = mustBeKey
    ? [...operation.groupKeys, ...columns.filter(({ isTarget }) => isTarget)]
    : [
        ...matched,
        ...patterns.flatMap((pattern) => bindingsOf(pattern).places),
        ...(isInside ? [...operation.groupKeys, ...columns] : []),
        ...operation.expected,
        ...groups.flatMap(readIn),
      ];
  // A sub-select that has no pattern yet is about to supply what the query around it uses.
  const isBlank = clause === T.SelectClause && matched.length === 0;
  if (!mustBeKey && operation.term === T.SubSelect && (isBlank || slot === "alias")) {
    for (const query of operation.ancestors.filter((p) => p instanceof Operation).reverse()) {
      variables = variables.concat(query.expected, matchedBy(query).places);
    }
  }
  if (clause !== T.GroupGraphPattern && !mustBeKey && slot !== "alias") {
    for (const suffix of labelSuffixes(probe).filter((name) => name !== "AltLabel")) {
      variables = variables.concat(
        matched.map(({ name, from }) => ({ name: name + suffix, from })),
      );
    }
  }

  const isExcluded = excludedAt(cursor, operation);
  const seen = new Set([PLACEHOLDER_NAME]);
  return {
    operation,
    variables: variables.filter(
      ({ name }) => !isExcluded(name) && !seen.has(name) && seen.add(name),
    ),
  };
}
