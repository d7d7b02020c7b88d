// SELECT ?nmae { ?s ?p ?name }
// SELECT ?name { ?s ?p ?name }
import * as T from "../../../grammar/parser.terms.js";
import { bindingsWithin } from "../../analysis/bindings.js";
import { labelSuffixes } from "../../analysis/engine-variables.js";
import { OPERATIONS, partsOf, type Variable } from "../../analysis/model/index.js";
import { isParameter } from "../../analysis/parameters.js";
import { Scope, unboundReads } from "../../analysis/scope.js";
import { withoutWhere } from "../../dialects/extensions.js";
import { hasSyntax } from "../../dialects/index.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { closestSpelling } from "../../syntax/spelling.js";
import { type Finding, finding, lineNumber, type Rule } from "./rule.js";

/** Comparing every unbound name with every bound one would be quadratic. */
const MOST_SUGGESTIONS = 20;

/** `IF(?test, ?value, ?nothing)` is the usual way to leave a result unbound. */
const isDeliberate = (variable: Variable): boolean =>
  !!variable.parent?.is(T.BuiltInCall) &&
  variable.parent.operators[0] === "IF" &&
  variable.parent.operands.indexOf(variable) > 0;

/** Whether writing `name` for this variable would select a column twice, which some engines refuse. */
export function repeatsColumn(variable: Variable, name: string): boolean {
  const columns = variable.closest(...OPERATIONS)?.columns ?? [];
  return columns.includes(variable) && columns.some((column) => column.name === name);
}

function likelyName(document: SparqlDocument, variable: Variable): string | undefined {
  const suffixes = ["", ...labelSuffixes(document)];
  const names = new Scope(variable).names.flatMap((name) => suffixes.map((end) => name + end));
  const nearest = closestSpelling(variable.name, names);
  return nearest && !repeatsColumn(variable, nearest) ? nearest : undefined;
}

export const unboundVariable: Rule = (document, backend) => {
  const skipped = new Set(partsOf(document, T.Skipped).map(({ name }) => name.slice(1)));
  let suggestions = 0;

  return unboundReads(document).flatMap((variable): Finding[] => {
    const { name } = variable;
    const report = (message: string, guess?: string): Finding[] => [
      finding("unbound-variable", variable, `?${name} ${message}`, guess),
    ];
    if (skipped.has(name)) return [];
    const operation = variable.closest(...OPERATIONS);
    // The Error says that WHERE is missing.
    if (
      operation?.term === T.Modify &&
      !operation.where &&
      !hasSyntax(backend?.engine, withoutWhere)
    )
      return [];
    const binding = operation && bindingsWithin(operation).first(name);
    const clause = operation?.child(T.SelectClause);
    const isLaterAlias =
      binding?.isTarget && clause && binding.from > variable.from && binding.to <= clause.to;
    if (isLaterAlias && (binding.parent?.from ?? 0) > variable.from)
      return report("is bound later in SELECT. Put the expression that binds it first");
    // In `(SUM(?amount) AS ?amount)` the alias is not what the author meant to read.
    if (binding && !isLaterAlias) {
      // With a syntax error, recovery may have put the braces elsewhere than the author meant.
      if (document.faults.length > 0) return [];
      const line = lineNumber(document, binding.from);
      return report(`is unbound here: its binding on line ${line} is not visible at this point`);
    }
    if (!binding && isParameter(variable)) return [];
    const guess = suggestions++ < MOST_SUGGESTIONS && likelyName(document, variable);
    if (guess) return report(`is never bound. Did you mean ?${guess}?`, guess);
    if (isDeliberate(variable)) return [];
    return report(`is never bound${operation?.term === T.SubSelect ? " in this sub-select" : ""}`);
  });
};
