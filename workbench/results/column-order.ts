// Endpoints order the columns of `SELECT *` as they please: Oxigraph, by name.
import type { SyntaxNode } from "@lezer/common";
import { parser } from "../../grammar/index.js";

/** The query is parsed in one go, on the page's thread. */
const MAX_QUERY_LENGTH = 100_000;
/** What mentions variables without binding them. */
const TESTS = new Set(["Filter", "MinusGraphPattern", "SolutionModifier"]);
const ASSIGNMENTS = new Set(["Bind", "Projection", "BareProjection"]);

/** The variables that `root` binds or selects, in text order. */
function variablesOf(root: SyntaxNode): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  root.cursor().iterate(({ name, node }) => {
    if (name === "Var") found.push(node);
    else if (ASSIGNMENTS.has(name)) found.push(...node.getChildren("Var", "AS"));
    else if (name === "Let") found.push(...node.getChildren("Var").slice(0, 1));
    else {
      const clause = node.getChild("SelectClause");
      if (!clause || clause.getChild("Star")) return !TESTS.has(name);
      found.push(...variablesOf(clause));
    }
    return false;
  });
  return found;
}

/** `vars` in the query's order. A column that the query does not name keeps its place. */
export function inQueryOrder(vars: string[], query: string): string[] {
  if (vars.length < 2 || query.length > MAX_QUERY_LENGTH) return vars;
  const root = parser.parse(query).topNode.getChild("Query");
  const select = root?.getChild("SelectQuery");
  if (!root || !select) return vars;
  const written = [
    select,
    ...root.getChildren("NamedSubquery"),
    ...root.getChildren("ValuesClause"),
  ]
    .flatMap(variablesOf)
    .map(({ from, to }) => query.slice(from + 1, to));
  const places = new Set(vars);
  const ordered = [...new Set(written)].filter((name) => places.has(name));
  const known = new Set(ordered);
  return vars.map((name) => (known.delete(name) && ordered.shift()) || name);
}
