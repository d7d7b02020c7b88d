// PREFIX shop: <urn:shop:> ASK { ?s ‸shpo:price ?o }
// PREFIX shop: <urn:shop:> ASK { ?s shop:price ?o }
import { prefixesOf } from "../../analysis/prefixes.js";
import { closestSpelling } from "../../syntax/spelling.js";
import { type ActionSource, quickFix } from "./action.js";

/** `rdsf:label` becomes `rdfs:label`, if the text declares `rdfs:`. */
export const correctPrefix: ActionSource = ({ document, findings }) =>
  findings("undeclared-prefix").flatMap((found) => {
    const written = String(found.data);
    const declared = prefixesOf(document).declarations.map(({ prefix }) => prefix);
    const meant = closestSpelling(written, declared);
    if (meant === undefined || meant === written) return [];
    const edit = { from: found.from, to: found.from + written.length, insert: meant };
    return [quickFix(found, `Change to ${meant}:`, [edit])];
  });
