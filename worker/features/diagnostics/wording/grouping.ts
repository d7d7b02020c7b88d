import { keyExpressions, repeatedKey } from "../../../analysis/group-keys.js";
import type { Part } from "../../../analysis/outline.js";
import type { SparqlDocument } from "../../../syntax/document.js";
import { quote } from "../rule.js";

/** What to do about a variable that the query's grouping hides; `otherwise` in the usual case. */
export function groupingAdvice(
  document: SparqlDocument,
  query: Part,
): (variable: Part, otherwise: string) => string {
  let keys: Map<string, string | null> | undefined;
  return (variable, otherwise) => {
    const repeated = repeatedKey(document, (keys ??= keyExpressions(document, query)), variable);
    if (!repeated) return otherwise;
    const expression = quote(document, repeated.expression);
    return repeated.name
      ? `Write ?${repeated.name} instead of ${expression}`
      : `Name the key, as in GROUP BY (${expression} AS ?key), and write ?key here`;
  };
}
