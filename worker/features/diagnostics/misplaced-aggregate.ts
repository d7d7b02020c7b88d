// SELECT ?s { ?s ?p ?o FILTER (COUNT(?o) > 1) } GROUP BY ?s
// SELECT ?s { ?s ?p ?o } GROUP BY ?s HAVING (COUNT(?o) > 1)
import * as T from "../../../grammar/parser.terms.js";
import { isExists, type Part, rootOf } from "../../analysis/model/index.js";
import { keptSearch } from "../../analysis/model/kept-search.js";
import { finding, type Rule } from "./rule.js";

const ELSEWHERE = "An aggregate is only allowed in SELECT, HAVING and ORDER BY";

const objections = new Map([
  [T.GroupClause, ELSEWHERE],
  [T.Bind, ELSEWHERE],
  [T.Let, ELSEWHERE],
  [T.Filter, `${ELSEWHERE}. To filter groups, use HAVING`],
  [T.Aggregate, "An aggregate cannot stand inside another. Compute the inner one in a sub-select"],
]);

const misplaced = keptSearch([...objections.keys()], (holder): [Part, Part][] =>
  holder
    .find(T.Aggregate, (part) => part.term !== T.Aggregate && !isExists(part))
    .map((aggregate) => [holder, aggregate]),
);

export const misplacedAggregate: Rule = (document) =>
  (rootOf(document).holds(T.Aggregate) ? misplaced(rootOf(document)) : []).map(
    ([{ term }, aggregate]) =>
      finding("misplaced-aggregate", aggregate, objections.get(term) ?? ELSEWHERE),
  );
