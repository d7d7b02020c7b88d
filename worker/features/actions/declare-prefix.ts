// ASK { ?s ‸foaf:name ?o }
// PREFIX foaf: <http://xmlns.com/foaf/0.1/> ASK { ?s foaf:name ?o }
import { declarePrefixes } from "../../edits/prefix-edits.js";
import { knownNamespace } from "../../edits/well-known-prefixes.js";
import { type ActionSource, quickFix } from "./action.js";

export const declarePrefix: ActionSource = ({ document, backend, findings }) => {
  const byPrefix = new Map(
    findings("undeclared-prefix")
      .toReversed()
      .map((found) => [String(found.data), found]),
  );
  return [...byPrefix].flatMap(([prefix, found]) => {
    const namespace = knownNamespace(prefix, backend);
    if (namespace === undefined) return [];
    return [
      quickFix(
        found,
        `Declare prefix "${prefix}"`,
        declarePrefixes(document, [[prefix, namespace]]),
      ),
    ];
  });
};
