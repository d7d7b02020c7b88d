import * as T from "../../grammar/parser.terms.js";
import { nextToken } from "../syntax/token-stream.js";
import { childOf, eachPart, isVariable, type Part, Target } from "./outline.js";

export const queryForms = [
  T.SelectQuery,
  T.SubSelect,
  T.ConstructQuery,
  T.DescribeQuery,
  T.AskQuery,
];

export const isSelect = ({ term }: Part): boolean => term === T.SelectQuery || term === T.SubSelect;
export const isExists = ({ term }: Part): boolean =>
  term === T.ExistsFunc || term === T.NotExistsFunc;

/** The `*` of a SELECT or DESCRIBE. */
export const starOf = (query: Part): Part | undefined =>
  childOf(childOf(query, T.SelectClause) ?? query, T.Star);

/** What a SELECT clause lists: variables, `Projection`s and `BareProjection`s. */
export const selectItems = (select: Part): Part[] =>
  childOf(select, T.SelectClause)?.children.filter(
    ({ term }) => term === T.Var || term === T.Projection || term === T.BareProjection,
  ) ?? [];

/** The variable that names a select item's column. */
export function columnOf(item: Part): Part | undefined {
  if (item.term === T.Var) return item;
  const target = childOf(item, Target);
  if (target || item.term !== T.BareProjection) return target;
  // Virtuoso's `SELECT DISTINCT(?s)`
  const [only, second] = item.children;
  return only?.term === T.Var && !second && only.from === item.from + 1 ? only : undefined;
}

/** The pattern that a query or update matches; `CONSTRUCT WHERE` has only its template. */
export const whereOf = (operation: Part): Part | undefined =>
  childOf(operation, T.GroupGraphPattern) ?? childOf(operation, T.ConstructTemplate);

/** Visits the parts of an expression, but not the patterns inside EXISTS. */
export function eachOperand(expression: Part, visit: (part: Part) => boolean | void): void {
  eachPart(expression, (part) => visit(part) !== false && !isExists(part));
}

/** The clauses of a query that may hold aggregates. */
const aggregatingClauses = (query: Part): Part[] =>
  query.children.filter(
    ({ term }) => term === T.SelectClause || term === T.HavingClause || term === T.OrderClause,
  );

/** Whether solutions are grouped: by GROUP BY, or into one group by an aggregate. */
export function isGrouped(query: Part): boolean {
  let hasAggregate = false;
  for (const clause of aggregatingClauses(query)) {
    eachOperand(clause, ({ term }) => void (hasAggregate ||= term === T.Aggregate));
  }
  return hasAggregate || childOf(query, T.GroupClause) !== undefined;
}

/** The variables that GROUP BY keeps: `?a`, `(?a)` and `(… AS ?a)`, but not the `?a` of `(?a + 1)`. */
export function groupKeys(query: Part, text: string): Part[] {
  return (childOf(query, T.GroupClause)?.children ?? []).flatMap((condition) => {
    const variables = condition.children.filter(isVariable);
    const key = childOf(condition, Target) ?? (variables.length === 1 ? variables[0] : undefined);
    return key && (key.term === Target || standsAlone(key, condition, text)) ? [key] : [];
  });
}

function standsAlone(variable: Part, condition: Part, text: string): boolean {
  if (variable.from === condition.from) return true;
  let token = nextToken(text, condition.from);
  while (token.term === T.LParen) token = nextToken(text, token.to);
  if (token.from !== variable.from) return false;
  do token = nextToken(text, token.to);
  while (token.term === T.RParen && token.to <= condition.to);
  return token.from >= condition.to;
}
