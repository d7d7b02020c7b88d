// Which variables make sense at the cursor.
import * as T from "../../../grammar/parser.terms.js";
import { isOperation, scopesOf, selectable, variablesAt } from "../../analysis/bindings.js";
import { labelSuffixes } from "../../analysis/engine-variables.js";
import { variablesIn } from "../../analysis/occurrences.js";
import { childOf, type Part, partsAround, Target } from "../../analysis/outline.js";
import { columnOf, eachOperand, groupKeys, selectItems } from "../../analysis/select.js";
import { touches } from "../../syntax/span.js";
import { type Cursor, PLACEHOLDER_NAME } from "./cursor.js";

export interface Scope {
  /** The innermost query or update. */
  operation: Part;
  /** One occurrence of each variable. */
  variables: Part[];
}

const isPattern = ({ term }: Part): boolean =>
  term === T.GroupGraphPattern || term === T.NamedSubquery;

/** The variables that an operation reads outside its pattern, and so expects that to bind. */
function expectedBy(operation: Part): Part[] {
  const clauses = operation.children.filter((child) => !isPattern(child));
  const written = variablesIn({ ...operation, children: clauses });
  const aliases = new Set<string>();
  return written.filter(({ term, name }) => {
    if (term === Target) aliases.add(name);
    return !aliases.has(name);
  });
}

/** The variables that the FILTERs and BINDs of a group read. */
function readIn(group: Part): Part[] {
  const read: Part[] = [];
  for (const child of group.children) {
    if (child.term !== T.Filter && child.term !== T.Bind) continue;
    eachOperand(child, (part) => void (part.term === T.Var && read.push(part)));
  }
  return read;
}

/** The names that would be illegal or pointless to write here. */
function excludedAt(cursor: Cursor, around: Part[], operation: Part): Set<string> {
  const { probe, slot, node } = cursor;
  const names = (parts: (Part | undefined)[]): Set<string> =>
    new Set(parts.map((part) => part?.name ?? ""));
  const columns = selectItems(operation).map(columnOf);
  if (slot === "projection") return names(columns);
  if (slot === "groupKey") return names(groupKeys(operation, probe.text));
  if (slot !== "alias") return new Set();
  if (node.parent?.type.id !== T.Bind) {
    const isKey = node.parent?.type.id === T.GroupCondition;
    return names([...selectable(probe, operation).values(), ...(isKey ? [] : columns)]);
  }
  const bound = new Map<string, Part>();
  for (const sibling of around.findLast(isPattern)?.children ?? []) {
    if (sibling.to <= node.from) scopesOf(probe).collect(sibling, bound);
  }
  return new Set(bound.keys());
}

/** Null outside a query, and in the data of INSERT DATA and DELETE DATA. */
export function scopeAt(cursor: Cursor): Scope | null {
  const { probe, node, slot } = cursor;
  const around = partsAround(probe, node.from);
  // The VALUES at the end of a query stands beside it.
  const operation = around.findLast(isOperation) ?? around[1]?.children.find(isOperation);
  if (!operation || operation.term === T.InsertData || operation.term === T.DeleteData) return null;
  const inner = around.slice(around.indexOf(operation) + 1);
  const clause = inner[0]?.term;
  const select = childOf(operation, T.SelectClause);
  const isAlias = (part: Part): boolean =>
    part.term === Target && select !== undefined && touches(select, part.from);

  let variables = around.includes(operation)
    ? [...variablesAt(probe, node.from).values()]
    : [...selectable(probe, operation).values()];
  if (clause === T.GroupGraphPattern || clause === T.SelectClause) {
    variables = variables.filter(
      (part) => !isAlias(part) || (clause === T.SelectClause && part.to < node.from),
    );
  }
  const mustBeKey =
    clause === T.SelectClause &&
    slot !== "alias" &&
    childOf(operation, T.GroupClause) !== undefined &&
    !inner.some(({ term }) => term === T.Aggregate || term === T.GroupGraphPattern);
  if (mustBeKey) {
    variables = [...groupKeys(operation, probe.text), ...variables.filter(isAlias)];
  } else {
    variables = variables.concat(expectedBy(operation), inner.filter(isPattern).flatMap(readIn));
    // A sub-select that has no pattern yet is about to supply what the query around it uses.
    const isBlank = clause === T.SelectClause && selectable(probe, operation).size === 0;
    if (operation.term === T.SubSelect && (isBlank || slot === "alias")) {
      const outer = around.slice(0, around.indexOf(operation)).filter(isOperation);
      for (const query of outer.reverse()) {
        variables = variables.concat(expectedBy(query), [...selectable(probe, query).values()]);
      }
    }
  }

  if (clause !== T.GroupGraphPattern && !mustBeKey && slot !== "alias") {
    const matched = [...selectable(probe, operation).values()];
    for (const suffix of labelSuffixes(probe).filter((name) => name !== "AltLabel")) {
      variables = variables.concat(matched.map((part) => ({ ...part, name: part.name + suffix })));
    }
  }

  const seen = excludedAt(cursor, around, operation).add(PLACEHOLDER_NAME);
  return {
    operation,
    variables: variables.filter(({ name }) => !seen.has(name) && seen.add(name)),
  };
}
