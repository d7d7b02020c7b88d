// The guarantee behind every action: it adds no Error to the text.
import type { SparqlDocument } from "../../syntax/document.js";
import type { Edit } from "../../syntax/span.js";
import { type DiagnosticOptions, findAll } from "../diagnostics/index.js";
import { defaultSeverities } from "../diagnostics/rule.js";

const countErrors = (document: SparqlDocument, options: DiagnosticOptions): number =>
  findAll(document, { ...options, placeholders: true }).filter(
    ({ code }) => defaultSeverities[code] === "error" || code === "limit-exceeded",
  ).length;

/** Tries edits on a copy, and says whether they do no harm. */
export function trialFor(
  document: SparqlDocument,
  options: DiagnosticOptions,
): (edits: Edit[]) => boolean {
  let before: number | undefined;
  return (edits) =>
    countErrors(document.edit(edits), options) <= (before ??= countErrors(document, options));
}
