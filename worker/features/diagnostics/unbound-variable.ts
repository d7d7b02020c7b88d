import * as T from "../../../grammar/parser.terms.js";
import { scopesOf } from "../../analysis/bindings.js";
import { labelSuffixes } from "../../analysis/engine-variables.js";
import { childOf, eachPart, nodeOf, type Part, partsOf, Target } from "../../analysis/outline.js";
import { repeatsColumn } from "../../analysis/repeated-column.js";
import { queryForms, whereOf } from "../../analysis/select.js";
import { ungroupedVariables } from "../../analysis/ungrouped.js";
import { type UnboundUse, unboundUses, type Visible } from "../../analysis/unbound.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { firstIndex } from "../../syntax/span.js";
import { closestSpelling } from "../../syntax/spelling.js";
import { type Finding, finding, lineNumber, type Rule } from "./rule.js";
import { groupingAdvice } from "./wording/grouping.js";

/** Comparing every unbound name with every bound one would be quadratic. */
const MOST_SUGGESTIONS = 20;

function* visibleNames(innermost: Visible, suffixes: string[]): Generator<string> {
  for (let visible: Visible | null = innermost; visible; visible = visible.outer) {
    for (const [name, { from }] of visible.bindings) {
      if (from >= visible.before) continue;
      yield name;
      for (const suffix of suffixes) yield name + suffix;
    }
  }
}

/** `IF(?test, ?value, ?nothing)` is the usual way to leave a result unbound. */
function isDeliberate(document: SparqlDocument, variable: Part): boolean {
  const node = nodeOf(document, variable);
  const name = node.parent?.type.id === T.ExpressionList ? node.parent.parent?.firstChild : null;
  return (
    !!name && document.slice(name).toUpperCase() === "IF" && node.prevSibling?.type.id === T.Comma
  );
}

/** Where an operation binds each variable, in whatever scope: behind MINUS, EXISTS or a projection too. */
function firstBindings(document: SparqlDocument, operation: Part): Map<string, Part> {
  const bindings = new Map<string, Part>();
  eachPart(operation, (part) => {
    if (part.term === Target && !bindings.has(part.name)) bindings.set(part.name, part);
    if (part.term !== T.GroupGraphPattern) return;
    for (const [name, variable] of scopesOf(document).boundBy(part)) {
      if (!bindings.has(name)) bindings.set(name, variable);
    }
  });
  return bindings;
}

export const unboundVariable: Rule = (document) => {
  const uses = unboundUses(document);
  if (uses.length === 0) return [];
  const skipped = new Set(partsOf(document, T.Skipped).map(({ name }) => name.slice(1)));
  const bindingsByOperation = new Map<Part, Map<string, Part>>();
  let suggestions = 0;

  return uses.flatMap(({ variable, visible, operation }: UnboundUse): Finding[] => {
    const { name } = variable;
    if (skipped.has(name)) return [];
    const bindings = bindingsByOperation.get(operation) ?? firstBindings(document, operation);
    bindingsByOperation.set(operation, bindings);
    const binding = bindings.get(name);
    const items = childOf(operation, T.SelectClause)?.children ?? [];
    const item = items[firstIndex(items, ({ to }) => to >= variable.to)];
    const isLaterAlias =
      binding?.term === Target &&
      binding.from > variable.from &&
      binding.to <= (items.at(-1)?.to ?? 0);
    if (isLaterAlias && item && binding.from >= item.to) {
      const message = `?${name} is bound later in SELECT. Put the expression that binds it first`;
      return [finding("unbound-variable", variable, message)];
    }
    // In `(SUM(?amount) AS ?amount)` the alias is not what the author meant to read.
    const elsewhere = isLaterAlias ? undefined : binding;
    // With a syntax error, recovery may have put the braces elsewhere than the author meant.
    if (elsewhere && document.faults.length > 0) return [];
    if (elsewhere) {
      const message = `?${name} is unbound here: its binding on line ${lineNumber(document, elsewhere.from)} is not visible at this point`;
      return [finding("unbound-variable", variable, message)];
    }
    const nearest =
      suggestions++ < MOST_SUGGESTIONS
        ? closestSpelling(name, visibleNames(visible, labelSuffixes(document)))
        : undefined;
    const guess = nearest && !repeatsColumn({ variable, operation }, nearest) && nearest;
    if (guess)
      return [
        finding(
          "unbound-variable",
          variable,
          `?${name} is never bound. Did you mean ?${guess}?`,
          guess,
        ),
      ];
    if (isDeliberate(document, variable)) return [];
    const where = operation.term === T.SubSelect ? " in this sub-select" : "";
    return [finding("unbound-variable", variable, `?${name} is never bound${where}`)];
  });
};

/** Sorting or filtering groups by a variable that grouping has hidden. */
export const hiddenByGrouping: Rule = (document) =>
  partsOf(document, ...queryForms).flatMap((query) => {
    if (!childOf(query, T.GroupClause) || document.isBroken(query)) return [];
    const matched = scopesOf(document).boundBy(whereOf(query));
    const advise = groupingAdvice(document, query);
    return [T.HavingClause, T.OrderClause]
      .flatMap((clause) => ungroupedVariables(document, query, clause))
      .filter(({ name }) => matched.has(name))
      .map((variable) =>
        finding(
          "unbound-variable",
          variable,
          `?${variable.name} is not visible after GROUP BY. ${advise(variable, "Group by it, or use an aggregate")}`,
        ),
      );
  });
