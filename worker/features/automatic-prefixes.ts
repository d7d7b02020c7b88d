import { prefixesOf } from "../analysis/prefixes.js";
import { implicitPrefixes } from "../endpoint/engines.js";
import type { Backend, Settings } from "../protocol.js";
import type { SparqlDocument } from "../syntax/document.js";
import { operationForm } from "../syntax/operation.js";
import type { Edit } from "../syntax/span.js";
import { prefixDeclarations } from "./diagnostics/prefixes.js";
import { type Declaration, declarePrefixes } from "./prefix-edits.js";
import { removeCode } from "./text-edits.js";

function missingDeclarations(
  document: SparqlDocument,
  backend: Backend | undefined,
): Declaration[] {
  const implicit = implicitPrefixes(backend);
  const missing = new Set(prefixesOf(document).undeclared.map(({ name }) => name));
  return [...missing].flatMap((prefix): Declaration[] => {
    const namespace = backend?.prefixMap[prefix];
    return namespace === undefined || implicit[prefix] !== undefined ? [] : [[prefix, namespace]];
  });
}

/** The edits that the `prefixes` settings ask for. */
export function automaticPrefixEdits(
  document: SparqlDocument,
  backend: Backend | undefined,
  { prefixes }: Settings,
): Edit[] {
  const additions = prefixes?.addMissing
    ? declarePrefixes(document, missingDeclarations(document, backend))
    : [];
  // Removal waits for the next version, so that it cannot overlap an addition; and for a finished
  // text, since a prefix looks unused until the query that needs it is typed.
  if (additions.length > 0 || !prefixes?.removeUnused) return additions;
  if (document.faults.length > 0 || operationForm(document.text) === null) return [];
  return prefixDeclarations(document, backend)
    .filter(({ code }) => code === "unused-prefix-declaration")
    .map((declaration) => removeCode(document, declaration));
}
