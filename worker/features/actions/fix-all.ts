// ‸SELCT * { ?s ?p ?o } LIMT 5
// SELECT * { ?s ?p ?o } LIMIT 5
import type { Backend } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { byPosition, collide, type Edit, type Span } from "../../syntax/span.js";
import { templateOf } from "../../syntax/template/index.js";
import { withoutFollowUps } from "../diagnostics/follow-ups.js";
import type { DiagnosticOptions } from "../diagnostics/index.js";
import { vendorSyntax } from "../diagnostics/vendor-syntax.js";
import { certainSlips, MOST_SLIPS } from "../slips/index.js";
import type { ActionSource } from "./action.js";
import { standardFormsOf } from "./standard-form.js";

/** The span is that of the Error which it fixes. */
export interface CertainFix extends Span {
  title: string;
  edits: Edit[];
}

function standardForms(document: SparqlDocument, backend: Backend | undefined): CertainFix[] {
  return withoutFollowUps(vendorSyntax)(document, backend)
    .slice(0, MOST_SLIPS)
    .flatMap((found) => {
      const [form] = standardFormsOf(document, found);
      return form && !form.isGuess ? [{ from: found.from, to: found.to, ...form }] : [];
    });
}

/** The fixes of syntax errors that can have been meant in one way only, in text order. */
export function certainFixes(
  document: SparqlDocument,
  { backend, severities }: DiagnosticOptions,
): CertainFix[] {
  // Nothing is certain about a text of which a program writes a part.
  if (templateOf(document)) return [];
  const mends = (severities["syntax-error"] === "off" ? [] : certainSlips(document)).map(
    ({ from, to, fixes: [{ title, edits }] }) => ({ from, to, title, edits }),
  );
  const taken = mends.flatMap(({ edits }) => edits);
  const isFree = (edit: Edit): boolean => !taken.some((other) => collide(edit, other));
  const forms = severities["vendor-syntax"] === "off" ? [] : standardForms(document, backend);
  return [...mends, ...forms.filter(({ edits }) => edits.every(isFree))].sort(byPosition);
}

/** `SELCT ?a, ?b` becomes `SELECT ?a ?b`. */
export const fixAll: ActionSource = ({ document, backend, settings }) => [
  {
    title: "Fix all syntax errors",
    kind: "source.fixAll",
    edits: certainFixes(document, { backend, severities: settings.diagnostics }).flatMap(
      ({ edits }) => edits,
    ),
    mendsSyntax: true,
  },
];
