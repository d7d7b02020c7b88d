// The guarantee behind every action: it adds no Error to the text.
import type { SparqlDocument } from "../../syntax/document.js";
import type { Edit } from "../../syntax/span.js";
import { type DiagnosticOptions, findAll } from "../diagnostics/index.js";
import { defaultSeverities, type Finding } from "../diagnostics/rule.js";

const countErrors = (findings: Finding[]): number =>
  findings.filter(({ code }) => defaultSeverities[code] === "error" || code === "limit-exceeded")
    .length;

/** Tries edits on a copy, and says whether they do no harm. `found` saves checking `document` again. */
export function trialFor(
  document: SparqlDocument,
  options: DiagnosticOptions,
  found?: Finding[],
): (edits: Edit[]) => boolean {
  const check = (checked: SparqlDocument): Finding[] =>
    findAll(checked, { ...options, placeholders: true, skipsAdvice: true });
  const before = countErrors(found ?? check(document));
  return (edits) => countErrors(check(document.edit(edits))) <= before;
}
