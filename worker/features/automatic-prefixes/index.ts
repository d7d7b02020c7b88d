import * as T from "../../../grammar/parser.terms.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { implicitPrefixes } from "../../dialects/index.js";
import { type Declaration, declarePrefixes } from "../../edits/prefix-edits.js";
import { removeCode } from "../../edits/text-edits.js";
import { knownNamespace } from "../../edits/well-known-prefixes.js";
import type { Backend, Settings } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { operationForm } from "../../syntax/operation.js";
import type { Edit } from "../../syntax/span.js";
import { isHarmless, templateOf } from "../../syntax/template/index.js";
import { mayDeclarePrefixes } from "../diagnostics/placeholders.js";
import { prefixDeclarations } from "../diagnostics/prefix-declarations.js";
import { prologueEnd, type WithdrawnPrefixes } from "./withdrawn.js";

function missingDeclarations(
  document: SparqlDocument,
  backend: Backend | undefined,
  withdrawn: WithdrawnPrefixes,
): Declaration[] {
  const { undeclared } = prefixesOf(document);
  // A broken prologue is a declaration that is being written.
  if (undeclared.length === 0 || document.isBroken({ from: 0, to: prologueEnd(document) }))
    return [];
  const implicit = implicitPrefixes(backend);
  // `http:` is well known too, but more often the start of an IRI that lacks its brackets.
  const uses = undeclared.filter(
    ({ name, term }) => term === T.PNAME_LN || backend?.prefixMap[name],
  );
  return [...new Set(uses.map(({ name }) => name))].flatMap((prefix): Declaration[] => {
    const namespace = knownNamespace(prefix, backend);
    const isWanted = namespace !== undefined && implicit[prefix] === undefined;
    return isWanted && !withdrawn.has(prefix) ? [[prefix, namespace]] : [];
  });
}

/** The edits that the `prefixes` settings ask for. `withdrawn` has followed up to `document`. */
export function automaticPrefixEdits(
  document: SparqlDocument,
  backend: Backend | undefined,
  { prefixes }: Settings,
  withdrawn: WithdrawnPrefixes,
): Edit[] {
  const template = templateOf(document);
  const read = template?.filled ?? document;
  const additions = prefixes?.addMissing
    ? declarePrefixes(read, missingDeclarations(read, backend, withdrawn))
    : [];
  if (template) {
    const isSafe = additions.every((edit) => isHarmless(template, edit));
    return isSafe && !mayDeclarePrefixes(template) ? additions : [];
  }
  // Removal waits for the next version, so that it cannot overlap an addition; and for a finished
  // text, since a prefix looks unused until the query that needs it is typed.
  if (additions.length > 0 || !prefixes?.removeUnused) return additions;
  if (document.faults.length > 0 || operationForm(document.text) === null) return [];
  return prefixDeclarations(document, backend)
    .filter(({ code }) => code === "unused-prefix-declaration")
    .map((declaration) => removeCode(document, declaration));
}
