import { keyFinder } from "../../../analysis/grouping.js";
import type { Operation, Part } from "../../../analysis/model/index.js";
import { quote } from "../rule.js";

/** What to do about a variable that the query's grouping hides; `otherwise` in the usual case. */
export function groupingAdvice(query: Operation): (variable: Part, otherwise: string) => string {
  const repeatedKey = keyFinder(query);
  return (variable, otherwise) => {
    const repeated = repeatedKey(variable);
    if (!repeated) return otherwise;
    const expression = quote(query.model.document, repeated.expression);
    const { target } = repeated.key;
    return target
      ? `Write ?${target.name} instead of ${expression}`
      : `Name the key, as in GROUP BY (${expression} AS ?key), and write ?key here`;
  };
}
