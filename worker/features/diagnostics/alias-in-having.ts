// SELECT (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s HAVING (?n > 1)
// SELECT (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s HAVING (COUNT(*) > 1)
import * as T from "../../../grammar/parser.terms.js";
import { isVolatile } from "../../analysis/join-order.js";
import { ASSIGNMENTS, outsideExists, SELECTS } from "../../analysis/model/index.js";
import { builtInName } from "../../analysis/types/expressions.js";
import { dialectOf } from "../../dialects/index.js";
import { changeTo } from "./fixes.js";
import { partRule } from "./part-rule.js";
import { aliasesOf, isMatched } from "./refused-by-engine.js";
import { fixable, type Rule } from "./rule.js";

export const aliasInHaving: Rule = partRule(SELECTS, (select, { backend, tolerates }) => {
  const having = select.child(T.HavingClause);
  if (!having || tolerates("aliasInHaving")) return [];
  const aliases = new Map(aliasesOf(select).map((alias) => [alias.name, alias]));
  const isRefused = dialectOf(backend?.engine).refuses?.includes("aliasInHaving");
  return having.find(T.Var, outsideExists).flatMap((read) => {
    const alias = aliases.get(read.name);
    if (!alias || isMatched(select, read)) return [];
    const message = `${isRefused ? backend?.engine : "Standard SPARQL"} does not let HAVING see the alias ?${read.name}. Repeat its expression here`;
    return fixable(isRefused ? "refused-by-engine" : "alias-in-having", read, message, () => {
      const value = alias.closest(...ASSIGNMENTS)?.value;
      // Another alias would be just as hidden, and aggregates do not nest.
      const isPortable =
        value &&
        !isVolatile(value) &&
        builtInName(read.parent) !== "BOUND" &&
        !read.parent?.closest(T.Aggregate, T.HavingClause)?.is(T.Aggregate) &&
        ![value, ...value.find(T.Var)].some(
          (part) => part.is(T.Var) && aliases.has(part.name) && !isMatched(select, part),
        );
      if (!isPortable) return [];
      const isWhole =
        value.children.length === 0 || value.is(T.Aggregate, T.BuiltInCall, T.FunctionCall);
      return changeTo(read, isWhole ? value.text : `(${value.text})`);
    });
  });
});
