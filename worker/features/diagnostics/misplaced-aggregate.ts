import * as T from "../../../grammar/parser.terms.js";
import { outlineOf, type Part, partsOf } from "../../analysis/outline.js";
import { type Finding, finding, type Rule } from "./rule.js";

const ELSEWHERE = "An aggregate is only allowed in SELECT, HAVING and ORDER BY";

/** The objection to aggregates below a part of this term; null where they are allowed. */
const objections = new Map<number, string | null>([
  [T.SelectClause, null],
  [T.HavingClause, null],
  [T.OrderClause, null],
  [T.GroupClause, ELSEWHERE],
  [T.GroupGraphPattern, ELSEWHERE],
  [T.Filter, `${ELSEWHERE}. To filter groups, use HAVING`],
  [T.Aggregate, "An aggregate cannot stand inside another. Compute the inner one in a sub-select"],
]);

export const misplacedAggregate: Rule = (document) => {
  const findings: Finding[] = [];
  const visit = (part: Part, objection: string | null): void => {
    if (part.term === T.Aggregate && objection)
      findings.push(finding("misplaced-aggregate", part, objection));
    if (part.term === T.TriplesSameSubject || part.children.length === 0) return;
    const own = objections.get(part.term);
    for (const child of part.children) visit(child, own === undefined ? objection : own);
  };
  if (partsOf(document, T.Aggregate).length > 0) visit(outlineOf(document), null);
  return findings;
};
