// SELECT (STR(?o) AS ?o) { ?s ?p ?o }
// SELECT (STR(?o) AS ?text) { ?s ?p ?o }
import * as T from "../../../grammar/parser.terms.js";
import { bindingsOf } from "../../analysis/bindings.js";
import { aliasesAsKeys } from "../../analysis/grouping.js";
import { type Operation, rootOf, SELECTS, type Variable } from "../../analysis/model/index.js";
import { keptSearch } from "../../analysis/model/kept-search.js";
import { aliasInScope } from "../../dialects/extensions.js";
import { allowedBy, hasSyntax } from "../../dialects/index.js";
import { finding, quote, type Rule } from "./rule.js";

/** Grouping hides all but its keys, so `(SAMPLE(?a) AS ?a)` is legal. */
const boundBefore = ({ isGrouped, groupKeys, where }: Operation): { has(name: string): boolean } =>
  isGrouped || !where ? new Set(groupKeys.map(({ name }) => name)) : bindingsOf(where);

/** A SELECT, and its aliases that are not new. */
const clashes = keptSearch(SELECTS, (select): [Operation, ...Variable[]][] => {
  if (!select.child(T.SelectClause)?.holds(T.AS)) return [];
  const bound = boundBefore(select);
  const selected = new Set<string>();
  const aliases = select.columns.filter(({ name, isTarget }) => {
    const isTaken = bound.has(name) || selected.has(name);
    selected.add(name);
    return isTarget && isTaken;
  });
  return aliases.length > 0 ? [[select, ...aliases]] : [];
});

export const invalidProjectionVar: Rule = (document, backend) =>
  clashes(rootOf(document)).flatMap(([select, ...aliases]) => {
    const bound = boundBefore(select);
    const how = select.isGrouped ? "bound by GROUP BY" : "bound in WHERE";
    const asKeys = new Map(
      aliasesAsKeys(select).map(({ key, projection }) => [key.name, projection]),
    );
    return aliases.flatMap((alias) => {
      const { name } = alias;
      const projection = asKeys.get(name);
      if (!projection && hasSyntax(backend?.engine, aliasInScope)) return [];
      const message = projection
        ? `GROUP BY cannot use a name that SELECT gives. Write GROUP BY ${quote(document, projection)}, and select ?${name}`
        : `?${name} is already ${bound.has(name) ? how : "selected"}. AS needs a new variable${allowedBy(aliasInScope)}`;
      return finding("invalid-projection-var", alias, message);
    });
  });
